import { toProblem, type Problem } from '@shared/base/errors';
import { VcdWriter } from '@shared/routes/avalon/vcd';
import type { Probe, Sampler } from '@shared/routes/avalon/waveform';
import type { Session } from './session';

interface VcdOrder {
  path: string | undefined;
  clockMHz: number;
  probes: readonly Probe[];
}

/**
 * Streams the waveform of some work to a file. A path that cannot be used is refused before the work. `lost` tells
 * of a failure after that, beside the result, which is still to be reported.
 */
export async function withVcd<Result>(
  session: Session,
  { path, clockMHz, probes }: VcdOrder,
  work: (sampler?: Sampler) => Result | Promise<Result>,
): Promise<{ result: Result; lost?: Problem }> {
  if (path === undefined) return { result: await work() };
  const file = session.outputs.begin(path);
  try {
    (await import('../platform/node/heap')).keepHeapSmall();
    const writer = new VcdWriter(clockMHz, probes, (text) => file.append(text));
    const result = await work(writer);
    try {
      writer.end();
      file.finish();
      return { result };
    } catch (error) {
      const { code, message } = toProblem(error);
      return {
        result,
        lost: { code, message: `${message} The run itself is done; only its waveform is lost.` },
      };
    }
  } finally {
    file.close();
  }
}
