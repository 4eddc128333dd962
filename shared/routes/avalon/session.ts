import { UfmError } from '../../base/errors';
import { hex } from '../../base/figures';
import { Journal } from '../../bench/journal';
import { POWER_LOST } from '../../bench/link';
import type { Device } from '../../chip/device';
import type { FlashArray, FlashWriter } from '../../chip/flash/flash-array';
import { pageNameAt } from '../../chip/geometry';
import { MODE_TITLES } from '../../chip/modes';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { adviceOn, adviceOnProtection } from './advice';
import { OnChipFlash } from './core';
import type { CoreEvent } from './core-events';
import { HiddenSectors } from './hidden-sectors';
import { Interpreter, unrolled, type Command } from './interpreter';
import { BusMaster, type BusTransaction } from './master';
import type { CoreParameters } from './parameters';
import { ScriptError, type Statement } from './script';
import type { Sampler } from './waveform';

const MAX_LOG_LINES = 10_000;
const LINES_DROPPED_AT_ONCE = 500;
/** A loop would repeat its advice without end. */
const ADVICE_PER_LINE = 3;

export interface LogLine {
  /** Of the script; null for the console and for the core's own notes. */
  line: number | null;
  cycle: number;
  kind: 'command' | 'result' | 'advice' | 'error';
  text: string;
}

export type StepSize = 'cycle' | 'transaction' | 'end';

/** A script or a console entry on its way. */
export interface Run {
  script: readonly Statement[];
  isScript: boolean;
  /** The cycle of the core at which the board loses its power. */
  powerFailsAt: number;
  /** Under way, or next. Null once all have run. */
  command: Command | null;
  isOver: boolean;
  steps: Generator<number | 'boundary', void, void>;
}

function journaledWriter(journal: Journal): FlashWriter {
  const { device } = journal;
  return {
    erase(range) {
      journal.erased(range, ERASE_SECONDS);
      return device.erase(range);
    },
    interruptErase(range, share) {
      journal.erased(range, ERASE_SECONDS);
      device.interruptErase(range, share);
    },
    programWord(address, word) {
      journal.programmed(address, 1, WORD_PROGRAM_SECONDS.typical);
      device.programWord(address, word);
    },
    interruptProgram(address, word, share) {
      journal.programmed(address, 1, WORD_PROGRAM_SECONDS.typical);
      device.interruptProgram(address, word, share);
    },
  };
}

/** A core on one device, with a master to drive it, and the log of all that they have done. */
export class BusSession {
  readonly core: OnChipFlash;
  /** The newest `MAX_LOG_LINES` at least. */
  readonly log: LogLine[] = [];
  readonly journal: Journal;
  /** Given during this job, by line. */
  readonly advice = new Map<number, string[]>();
  readonly #master: BusMaster;
  readonly #hidden: HiddenSectors;
  readonly #interpreter: Interpreter;
  #run: Run | null = null;
  #isRestarting = false;

  constructor(
    readonly device: Device,
    parameters: CoreParameters,
    private readonly sampler?: Sampler,
  ) {
    const { part, flash } = device;
    this.journal = new Journal(device, 'bus');
    this.core = new OnChipFlash(part, {
      ...parameters,
      // The core only reads it: every change goes through the writer.
      flash: flash as FlashArray,
      writer: journaledWriter(this.journal),
      onEvent: (event) => this.#isRestarting || this.#observe(event),
    });
    this.#master = new BusMaster(this.core);
    this.#hidden = new HiddenSectors(part, this.core.parameters);
    this.#interpreter = new Interpreter(this.core, this.#master, this.#hidden, {
      result: (text) => this.note('result', text),
      advice: (text) => this.#advise(text),
      preload: (address, word) => {
        const start = this.core.map.cellAt(address);
        device.programWord(start, word);
        this.journal.programmed(start, 1, 0);
      },
    });
    this.#reset();
    const { mode } = device.configuration;
    if (mode !== parameters.mode)
      this.#advise(
        `${device.name} is set to "${MODE_TITLES[mode]}", and this core to another mode. What it takes for user flash may hold an image.`,
      );
  }

  get seconds(): number {
    return this.core.cycle / (this.core.parameters.clockMHz * 1e6);
  }

  beginJob(): void {
    this.journal.clear();
    this.advice.clear();
  }

  /** Takes in what others have done to the device. The core is part of its design, and is reset with it. */
  catchUpWith(later: Device): void {
    if (later.state.resets !== this.device.state.resets) this.#restart();
    this.device.catchUpWith(later);
  }

  #restart(): void {
    const run = this.#run;
    this.#run = null;
    this.#isRestarting = true;
    this.#reset();
    this.#isRestarting = false;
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
  begin(script: readonly Statement[], isScript: boolean): Run {
    const run = { script, isScript, powerFailsAt: Infinity, command: null, isOver: false } as Run;
    run.steps = this.#stepsOf(script, run);
    run.steps.next();
    return run;
  }

  /** Returns whether the step is done. `isDue` is asked between commands, and makes it return early. */
  advance(run: Run, stepSize: StepSize, isDue: () => boolean = () => false): boolean {
    this.#run = run;
    try {
      for (;;) {
        const { done, value } = run.steps.next();
        if (done) return (run.isOver = true);
        if (this.core.cycle >= run.powerFailsAt) this.#losePower();
        if (value !== 'boundary')
          this.#clock(stepSize === 'cycle' ? 1 : Math.min(value, run.powerFailsAt - this.core.cycle));
        if (value === 'boundary' ? stepSize === 'transaction' : stepSize === 'cycle') return true;
        if (value === 'boundary' && isDue()) return false;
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

  /** The master lets go of the bus. What the flash has begun, it finishes. */
  abandon(run: Run): void {
    run.isOver = true;
    this.#master.release();
    for (const cycles of this.#master.settle()) this.#clock(cycles);
  }

  note(kind: LogLine['kind'], text: string): void {
    const line = (this.#run?.isScript && this.#run.command?.line) || null;
    if (this.log.push({ line, cycle: this.core.cycle, kind, text }) > MAX_LOG_LINES + LINES_DROPPED_AT_ONCE)
      this.log.splice(0, LINES_DROPPED_AT_ONCE);
  }

  #fail(run: Run, { message, code }: UfmError): never {
    this.abandon(run);
    this.note('error', message);
    throw new ScriptError(run.command?.line ?? 1, message, code);
  }

  *#stepsOf(script: readonly Statement[], run: Run): Run['steps'] {
    for (const [command, counters] of unrolled(script)) {
      run.command = command;
      yield 'boundary';
      // Test data is no part of what the log is about.
      if (command.verb !== 'preload') this.note('command', command.text);
      yield* this.#interpreter.perform(command, counters);
      // The guide's last step, and so the end of an update that is typed line by line.
      if (command.verb === 'protect') this.device.finishWriting();
    }
    run.command = null;
    if (run.isScript) yield* this.#finish();
    else this.core.completeWrite();
  }

  *#finish(): BusTransaction {
    yield* this.#master.settle();
    const advice = adviceOnProtection(this.core);
    if (advice) this.#advise(advice);
    this.device.finishWriting();
  }

  /** To the flash it is as a reset: what it has begun is left torn. */
  #losePower(): never {
    this.#reset();
    this.device.losePower();
    throw new UfmError('power-lost', POWER_LOST);
  }

  #reset(): void {
    this.#master.release();
    for (const cycles of this.#master.reset()) this.#clock(cycles);
  }

  #clock(most: number): void {
    const cycles = most === 1 ? 1 : Math.min(most, this.core.steadyCycles());
    this.sampler?.sample(this.core, cycles);
    this.core.run(cycles);
  }

  #advise(text: string): void {
    const line = this.#run?.command?.line ?? 0;
    const given = this.advice.get(line) ?? [];
    if (given.length >= ADVICE_PER_LINE || given.includes(text)) return;
    this.advice.set(line, [...given, text]);
    this.note('advice', text);
  }

  #observe(event: CoreEvent): void {
    const { geometry } = this.device.flash;
    if (event.type === 'erased') {
      const { cells, sector, ending } = event;
      const place = cells.length > geometry.pageWords ? sector.sector : pageNameAt(geometry, cells.start);
      if (ending === 'done') this.note('result', `Erased ${place}`);
    } else if (event.type === 'programmed' && event.ending === 'done') {
      this.note('result', `Programmed ${hex(event.address, 5)}: it holds ${hex(event.after)}`);
    }
    const advice = adviceOn(this.core, event, this.#hidden);
    if (advice) this.#advise(advice);
  }
}
