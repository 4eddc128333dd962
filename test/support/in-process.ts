import { onTestFinished, vi } from 'vitest';
import { runUfm } from '../../electron/cli/program';

/** `ufm` run in this process: many commands in the time of one. `printed` is both streams, as a terminal shows them. */
export async function ufmHere(libraryPath: string, args: string[]) {
  const result = { status: 0, stdout: '', stderr: '', printed: '' };
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockImplementation((chunk) => {
      result[stream === process.stdout ? 'stdout' : 'stderr'] += chunk;
      return Boolean((result.printed += chunk));
    }),
  );
  await runUfm(['--library', libraryPath, ...args]).finally(() => spies.forEach((spy) => spy.mockRestore()));
  result.status = Number(process.exitCode ?? 0);
  process.exitCode = undefined;
  return result;
}

/** Until the test ends. */
export function workIn(folder: string) {
  const earlier = process.cwd();
  process.chdir(folder);
  onTestFinished(() => process.chdir(earlier));
}
