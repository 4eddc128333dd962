import { UfmError } from '../../base/errors';
import { Journal } from '../../bench/journal';
import { POWER_LOST } from '../../bench/link';
import type { Device } from '../../chip/device';
import type { FlashArray } from '../../chip/flash/flash-array';
import { MODE_TITLES } from '../../chip/modes';
import { adviceOnProtection } from './advice';
import { BusLog, type LogLine } from './bus-log';
import { BusObserver } from './bus-observer';
import { OnChipFlash } from './core';
import { Design } from './design';
import { DualCore } from './dual/core';
import { HiddenSectors } from './hidden-sectors';
import { Interpreter, unrolled, type Command } from './interpreter';
import { journaledWriter, type WriteWatcher } from './journaled-writer';
import type { BusTransaction } from './master';
import type { CoreParameters } from './parameters';
import type { ScriptFiles } from './script-files';
import { ScriptError, type Statement } from './statement';
import type { Sampler } from './waveform';

/** A command can take millions of steps, and reading the clock costs as much as several. */
const STEPS_PER_LOOK = 2048;

/** These need no design, so a reboot does not cut them short. */
const NEED_NO_DESIGN: Command['verb'][] = ['wait', 'wait-time', 'nconfig'];

/** Thrown into the command that a reboot has ended. */
const REBOOTED = new Error('rebooted');

export type StepSize = 'cycle' | 'transaction' | 'end';

/** A script or a console entry on its way. */
export interface Run {
  script: readonly Statement[];
  files: ScriptFiles;
  isScript: boolean;
  /** The cycle of the core at which the board loses its power. */
  powerFailsAt: number;
  /** Under way, or next. Null once all have run. */
  command: Command | null;
  /** The design's count of reboots when that command began. */
  reboots: number;
  isOver: boolean;
  steps: Generator<number | BusTransaction | 'boundary', void, void>;
  /** One that `steps` has yielded, until it ends. */
  transaction: BusTransaction | null;
}

/** The cores on one device, with masters to drive them, and the log of all that they have done. */
export class BusSession {
  readonly core: OnChipFlash;
  readonly dual: DualCore;
  readonly journal: Journal;
  readonly #log: BusLog;
  readonly #observer: BusObserver;
  readonly #design: Design;
  readonly #interpreter: Interpreter;
  #run: Run | null = null;

  constructor(
    readonly device: Device,
    parameters: CoreParameters,
    sampler?: Sampler,
    watcher?: WriteWatcher,
  ) {
    const { part, flash } = device;
    const hidden = new HiddenSectors(part, parameters);
    const journal = (this.journal = new Journal(device, 'bus'));
    const log = (this.#log = new BusLog(() => ({
      line: this.#run?.command?.line ?? 0,
      isScript: this.#run?.isScript ?? false,
      cycle: this.core.cycle,
    })));
    const observer = (this.#observer = new BusObserver(journal, log, hidden));
    this.core = new OnChipFlash(part, {
      ...parameters,
      // The core only reads it: every change goes through the writer.
      flash: flash as FlashArray,
      writer: journaledWriter(journal, watcher),
      onEvent: (event) => observer.onFlashEvent(this.core, event),
    });
    this.dual = new DualCore(device, parameters.clockMHz, (event) =>
      observer.onDualEvent(event, this.seconds),
    );
    this.#design = new Design(this.core, this.dual, sampler);
    this.#interpreter = new Interpreter(device, this.#design, hidden, log, (address, word) => {
      const start = this.core.map.cellAt(address);
      device.programWord(start, word);
      journal.preloaded(start);
    });
    this.#design.reset();
    const { mode } = device.configuration;
    if (mode !== parameters.mode)
      log.advise(
        `${device.name} is set to "${MODE_TITLES[mode]}", and this core to another mode. What it takes for user flash may hold an image.`,
      );
  }

  get seconds(): number {
    return this.#design.seconds;
  }

  get log(): readonly LogLine[] {
    return this.#log.lines;
  }

  /** What was given during this job. */
  get advice(): string[] {
    return [...this.#log.advice.values()].flat();
  }

  /** How far the command that moves a file has got. */
  get fileWordsDone(): number {
    return this.#design.master.wordsMoved;
  }

  beginJob(): void {
    this.journal.clear(this.seconds);
    this.#log.advice.clear();
  }

  /** Takes in what others have done to the device. The cores are part of its design, and are reset with it. */
  catchUpWith(later: Device): void {
    const wasReset = later.state.resets !== this.device.state.resets;
    if (wasReset) this.#restart();
    this.device.catchUpWith(later);
    if (wasReset) this.dual.restart();
  }

  #restart(): void {
    const run = this.#run;
    this.#run = null;
    this.#observer.setDetail('none');
    this.#design.reset();
    this.#observer.setDetail('all');
    const ending =
      run?.isOver === false ? ' The script ends here, and what it had under way is not done.' : '';
    this.note(
      'advice',
      `${this.device.name} has been powered or configured anew, which resets the core.${ending}`,
    );
    if (run) run.isOver = true;
  }

  /**
   * A script lets the core finish after its last line. The console leaves it busy, for the next entry to meet, but
   * the flash does not wait for that entry: what it has begun is done and stored.
   */
  begin(script: readonly Statement[], isScript: boolean, files: ScriptFiles = new Map()): Run {
    const run = {
      script,
      files,
      isScript,
      powerFailsAt: Infinity,
      command: null,
      transaction: null,
      isOver: false,
    } as Run;
    run.reboots = this.#design.reboots;
    run.steps = this.#stepsOf(script, run);
    run.steps.next();
    return run;
  }

  /** Returns whether the step is done. `isDue` is asked now and then, and makes it return early. */
  advance(run: Run, stepSize: StepSize, isDue: () => boolean = () => false): boolean {
    const { core } = this;
    const design = this.#design;
    this.#run = run;
    this.#interpreter.fileCommands.files = run.files;
    try {
      for (let count = 1; ; count++) {
        const value = this.#nextStep(run);
        if (value === null) return (run.isOver = true);
        if (core.cycle >= run.powerFailsAt) this.#losePower();
        if (value !== 'boundary')
          design.clock(stepSize === 'cycle' ? 1 : Math.min(value, run.powerFailsAt - core.cycle));
        if (value === 'boundary' ? stepSize === 'transaction' : stepSize === 'cycle') return true;
        if ((value === 'boundary' || count % STEPS_PER_LOOK === 0) && isDue()) return false;
      }
    } catch (error) {
      if (!(error instanceof UfmError)) throw error;
      this.#fail(run, error);
    }
  }

  /** Ends the run as an error would. */
  stop(run: Run): never {
    this.#fail(run, new UfmError('stopped', 'Stopped. The flash keeps what was written up to here.'));
  }

  /** The masters let go of the bus. What the flash has begun, it finishes. */
  abandon(run: Run): void {
    run.isOver = true;
    this.#design.release();
    for (const cycles of this.#design.master.settle()) this.#design.clock(cycles);
    this.#observer.setDetail('all');
  }

  note(kind: LogLine['kind'], text: string): void {
    this.#log.note(kind, text);
  }

  #fail(run: Run, { message, code }: UfmError): never {
    this.abandon(run);
    this.note('error', message);
    throw new ScriptError(run.command?.line ?? 1, message, code);
  }

  /** Null at the end. */
  #nextStep(run: Run): number | 'boundary' | null {
    const wasRebooted = run.reboots !== this.#design.reboots;
    const own = wasRebooted ? undefined : run.transaction?.next();
    if (own && !own.done) return own.value;
    const { done, value } = wasRebooted ? this.#afterReboot(run) : run.steps.next();
    run.transaction = typeof value === 'object' ? value : null;
    if (done) return null;
    return typeof value === 'object' ? this.#nextStep(run) : value;
  }

  /** The script goes on with its next line, as the new design. */
  #afterReboot(run: Run): ReturnType<Run['steps']['next']> {
    run.reboots = this.#design.reboots;
    const { command } = run;
    if (!command || NEED_NO_DESIGN.includes(command.verb)) return run.steps.next();
    if (command.verb !== 'dual-write') this.note('advice', 'The reboot has cut this line short.');
    return run.steps.throw(REBOOTED);
  }

  *#stepsOf(script: readonly Statement[], run: Run): Run['steps'] {
    const rebootsBefore = this.#design.reboots;
    for (const [command, counters] of unrolled(script)) {
      run.command = command;
      run.reboots = this.#design.reboots;
      yield 'boundary';
      // Test data is no part of what the log is about.
      if (command.verb !== 'preload') this.note('command', command.text);
      if (run.reboots > rebootsBefore && !this.device.running && !NEED_NO_DESIGN.includes(command.verb))
        throw new UfmError(
          'not-running',
          `no image has booted, so ${this.device.name} has no design to run this line.`,
        );
      this.#observer.setDetail('path' in command ? 'first-advice' : 'all');
      try {
        yield* this.#interpreter.perform(command, counters);
      } catch (error) {
        if (error !== REBOOTED) throw error;
      }
      // The guide's last step, and so the end of an update that is typed line by line.
      if (command.verb === 'protect') this.device.finishWriting();
    }
    run.command = null;
    if (run.isScript) yield* this.#finish();
    else this.core.completeWrite();
  }

  *#finish(): BusTransaction {
    yield* this.#design.master.settle();
    this.#log.advise(adviceOnProtection(this.core));
    this.device.finishWriting();
  }

  #losePower(): never {
    this.#design.reset();
    this.device.losePower();
    this.dual.restart();
    throw new UfmError('power-lost', POWER_LOST);
  }
}
