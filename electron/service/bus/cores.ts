import { UfmError, type Problem } from '@shared/base/errors';
import { warning } from '@shared/bench/messages';
import type { JobReport, Uptime } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import { watchdogOf } from '@shared/chip/options';
import { watchdogSeconds } from '@shared/chip/timing';
import { unprotectedSectors } from '@shared/routes/avalon/advice';
import { BusSession, type Run, type StepSize } from '@shared/routes/avalon/session';
import { ScriptError } from '@shared/routes/avalon/statement';
import type { JobRecord } from '../../library/history-store';
import type { Library } from '../../library/library';
import { pace, type Pacing } from '../../platform/pace';
import type { Transaction } from '../transaction';
import type { Transactions } from '../transactions';

const MOST_ADVICE_KEPT = 50;

/** Resolves to what ended the run early, which the session's log has too. */
async function runSteps(
  session: BusSession,
  run: Run,
  stepSize: StepSize,
  file: string | null,
  pacing: Pacing<unknown>,
): Promise<Problem | undefined> {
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
    if (!(error instanceof ScriptError)) throw error;
    return { code: error.code, message: `${file ?? 'The script'}, line ${error.line}: ${error.message}` };
  }
}

/** How long a script takes is known only from a rehearsal. */
async function cyclesOf(
  { device, core }: BusSession,
  { script, files }: Run,
  stop: AbortSignal,
): Promise<number> {
  const rehearsal = new BusSession(device.copy(), core.parameters);
  const startCycle = rehearsal.core.cycle;
  await runSteps(rehearsal, rehearsal.begin(script, true, files), 'end', null, { stop });
  return rehearsal.core.cycle - startCycle;
}

function isSameChip(a: Device, b: Device): boolean {
  return a.part.code === b.part.code && a.flash.seed === b.flash.seed;
}

function uptimeOf({ device: { running }, dual }: BusSession): Uptime | null {
  if (!running || running.source === 'SRAM' || dual.watchdogCyclesLeft === null) return null;
  return { image: running.source, seconds: dual.upSeconds };
}

/** One restart of the watchdog is no job, until a loop that is typed or stepped has outlived a time-out by them. */
function keepsAlive({ part, configuration }: Device, { uptime, watchdogRestarts = 0 }: JobReport): boolean {
  if (watchdogRestarts > 1) return true;
  if (!uptime || watchdogRestarts === 0) return false;
  return uptime.seconds > watchdogSeconds(part, watchdogOf(configuration) ?? 0);
}

/** A core on a blank chip, of which nothing is kept. */
export class ScratchCore {
  constructor(readonly session: BusSession) {}

  refresh(): void {
    // Nothing else can reach this chip.
  }

  /** Resolves to what ended the run early. `file` names the script. */
  async perform(
    run: Run,
    stepSize: StepSize,
    file: string | null,
    pacing: Pacing<unknown>,
  ): Promise<Problem | undefined> {
    this.session.beginJob();
    return runSteps(this.session, run, stepSize, file, pacing);
  }

  abandon(run: Run): void {
    this.session.abandon(run);
  }
}

/** A core on a device of the library. It outlives its transactions, and others may use the device between them. */
export class DeviceCore {
  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
    readonly session: BusSession,
  ) {}

  /** Takes in what has happened to the device meanwhile, if it is still there. */
  refresh(): void {
    const { name } = this.session.device;
    const stored = this.library.entries.find('device', name) && this.transactions.bench.load(name);
    if (stored && isSameChip(stored, this.session.device)) this.session.catchUpWith(stored);
  }

  /** Resolves to what ended the run early. `file` names the script. */
  perform(
    run: Run,
    stepSize: StepSize,
    file: string | null,
    pacing: Pacing<unknown>,
  ): Promise<Problem | undefined> {
    const { session } = this;
    return this.transactions.run([session.device.name], 'power', pacing.stop, async (transaction, stop) => {
      const startSeconds = this.#join(transaction);
      if (run.isOver) return undefined;
      if (transaction.mayLosePower && run.isScript && stepSize === 'end')
        run.powerFailsAt =
          session.core.cycle + Math.floor(transaction.powerLossPoint(await cyclesOf(session, run, stop)));
      const problem = await runSteps(session, run, stepSize, file, { ...pacing, stop });
      transaction.commit(() => this.#record(startSeconds, file, problem));
      return problem;
    });
  }

  /** Ends a script between two steps. What the flash has begun, it finishes. */
  abandon(run: Run): void {
    const { name } = this.session.device;
    this.refresh();
    if (run.isOver || !this.library.entries.find('device', name)) return void (run.isOver = true);
    this.transactions.atOnce([name], 'power', (transaction) => {
      const startSeconds = this.#join(transaction);
      this.session.abandon(run);
      transaction.commit(() => this.#record(startSeconds, null));
    });
  }

  /** Returns the time on the core's clock. */
  #join(transaction: Transaction): number {
    const { session } = this;
    const [stored] = transaction.devices;
    if (!isSameChip(stored, session.device))
      throw new UfmError('wrong-device', `${stored.name} is now another chip. Generate the core again.`);
    session.catchUpWith(stored);
    transaction.continueWith([session.device]);
    session.beginJob();
    return session.seconds;
  }

  #record(startSeconds: number, file: string | null, problem?: Problem): JobRecord | null {
    const { device, journal, advice, seconds, core } = this.session;
    const unprotected = unprotectedSectors(core);
    // Protection that comes back after the writing is a job of its own, so that the history ends as the chip does.
    const closes =
      unprotected.length === 0 && this.library.history.of(device.name, 1).at(0)?.report.unprotected?.length;
    const messages = advice.slice(0, MOST_ADVICE_KEPT).map(warning);
    const uptime = uptimeOf(this.session);
    const report = {
      ...journal.report(seconds - startSeconds, messages, problem),
      unprotected,
      ...(uptime && { uptime }),
    };
    if (!journal.isEmpty || keepsAlive(device, report))
      return { title: `Avalon: ${journal.summary}`, file, report };
    return closes ? { title: 'Avalon: write protection on', file, report } : null;
  }
}
