import { UfmError, type Problem } from '@shared/base/errors';
import { powerLossPoint } from '@shared/bench/faults';
import { warning } from '@shared/bench/messages';
import { copyOfDevice } from '@shared/chip/device';
import { unprotectedSectors } from '@shared/routes/avalon/advice';
import { ScriptError } from '@shared/routes/avalon/script';
import { BusSession, type Run, type StepSize } from '@shared/routes/avalon/session';
import type { Claim } from '../library/claims';
import type { Library } from '../library/library';
import { pace, type Pacing } from '../platform/pace';
import { BenchService } from './bench';

const MOST_ADVICE_KEPT = 50;

/** Resolves to what ended the run early, which the session's log has too. */
export async function runSteps(
  session: BusSession,
  run: Run,
  stepSize: StepSize,
  pacing: Pacing<unknown>,
): Promise<ScriptError | undefined> {
  const work = {
    isOver: false,
    seconds: 0,
    advanceTo: (_: number, isDue: () => boolean) =>
      void (work.isOver = session.advance(run, stepSize, isDue)),
    stop: () => session.stop(run),
  };
  try {
    await pace(work, pacing);
  } catch (error) {
    if (error instanceof ScriptError) return error;
    throw error;
  }
}

/** A session's work on a device of the library, which is claimed until `close`. */
export class BusJob {
  readonly #claim: Claim;
  readonly #bench: BenchService;
  readonly #startSeconds: number;

  /** The session takes over the device as it now stands, since others may have changed it meanwhile. */
  constructor(
    private readonly library: Library,
    private readonly session: BusSession,
  ) {
    const { name, part, flash } = session.device;
    this.#bench = new BenchService(library);
    this.#startSeconds = session.seconds;
    this.#claim = library.claim([name]);
    try {
      const device = this.#bench.poweredDevice(name);
      if (device.part.code !== part.code || device.flash.seed !== flash.seed)
        throw new UfmError('wrong-device', `${name} is now another chip. Generate the core again.`);
      session.adopt(device);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** How long a script takes is known only from a rehearsal. */
  async armPowerLoss(run: Run, stop: AbortSignal): Promise<void> {
    const { device, core } = this.session;
    const { faults } = this.#bench.linkTo([device.name]);
    if (faults.powerLossAt === undefined) return;
    const rehearsal = new BusSession(copyOfDevice(device), core.parameters, false);
    const startCycle = rehearsal.core.cycle;
    await runSteps(rehearsal, rehearsal.begin(run.script, true), 'end', { stop });
    run.powerFailsAt = core.cycle + Math.floor(powerLossPoint(faults, rehearsal.core.cycle - startCycle));
  }

  commit(file: string | null, problem?: Problem): void {
    const { history, sql } = this.library;
    const { device, journal, advice, seconds, core } = this.session;
    const messages = [...advice.values()].flat().slice(0, MOST_ADVICE_KEPT).map(warning);
    const unprotected = unprotectedSectors(core);
    const report = { ...journal.report(seconds - this.#startSeconds, messages, problem), unprotected };
    // Protection that comes back after the writing is a job of its own, so that the history ends as the chip does.
    const closes =
      unprotected.length === 0 && Boolean(history.of(device.name, 1).at(0)?.report.unprotected?.length);
    const title = `Avalon: ${journal.isEmpty ? 'write protection on' : journal.summary}`;
    sql.write(() => {
      if (!journal.isEmpty || closes) history.commit(device, { title, file, report });
      if (problem?.code === 'power-lost') this.#bench.losePower();
    });
  }

  close(): void {
    this.#claim.release();
  }
}
