import type { Problem } from '../base/errors';
import { counted, grouped, listed } from '../base/figures';
import type { Device } from '../chip/device';
import { contains, pageAt, pageRange, sectorAt, type WordRange } from '../chip/geometry';
import type { Message } from './messages';
import {
  doneStep,
  wordsDone,
  type JobReport,
  type Reboot,
  type Route,
  type StepReport,
  type StepSection,
} from './report';

const REBOOTS_KEPT = 20;

interface Tally {
  operation: 'erase' | 'program';
  /** A sector, the ICB or the whole array. Its section is named only in the end, as the work may change the mode. */
  range: WordRange;
  words: number;
  seconds: number;
}

/**
 * The account of work that follows no plan, such as a bus script or a JTAG client. It is told of each erase and
 * program after the event, and sums the work up as a job for the history.
 */
export class Journal {
  #tallies: Tally[] = [];
  #latest: Tally | null = null;
  #reboots: Reboot[] = [];
  #watchdogRestarts = 0;
  #preloadedWords = 0;
  #startSeconds = 0;

  constructor(
    readonly device: Device,
    private readonly route: Route,
  ) {}

  /** Nothing was written, and nothing has rebooted. */
  get isEmpty(): boolean {
    return this.#tallies.length === 0 && this.#reboots.length === 0;
  }

  /** `erased 2 pages and programmed 7 words` */
  get summary(): string {
    const pages = wordsDone(this.#tallies, 'erase') / this.device.flash.geometry.pageWords;
    const words = wordsDone(this.#tallies, 'program');
    const restarts = this.#watchdogRestarts;
    const reboot = this.#reboots.at(-1);
    return listed([
      ...(pages > 0 ? [`erased ${counted(pages, 'page')}`] : []),
      ...(words > 0 ? [`programmed ${counted(words, 'word')}`] : []),
      ...(restarts > 0
        ? [`restarted the watchdog ${restarts > 1 ? `${grouped(restarts)} times` : 'once'}`]
        : []),
      ...(reboot ? [`rebooted into ${reboot.image ?? 'nothing'}`] : []),
    ]);
  }

  /** Begins the next job, at this time on the clock of its route. */
  clear(seconds = 0): void {
    this.#startSeconds = seconds;
    this.#reboots = [];
    this.#watchdogRestarts = 0;
    this.#preloadedWords = 0;
    this.#tallies = [];
    this.#latest = null;
  }

  erased(range: WordRange, seconds: number): void {
    this.#add('erase', range.start, range.length, seconds);
  }

  programmed(start: number, words: number, seconds: number): void {
    this.#add('program', start, words, seconds);
  }

  /** A word of test data, which takes no time. */
  preloaded(start: number): void {
    this.#preloadedWords++;
    this.programmed(start, 1, 0);
  }

  rebooted(reboot: Omit<Reboot, 'seconds'>, seconds: number): void {
    if (this.#reboots.push({ ...reboot, seconds: seconds - this.#startSeconds }) > REBOOTS_KEPT)
      this.#reboots.shift();
  }

  restartedWatchdog(): void {
    this.#watchdogRestarts++;
  }

  report(deviceSeconds: number, messages: Message[], error?: Problem): JobReport {
    const steps = new Map<string, StepReport>();
    for (const { operation, range, words, seconds } of this.#tallies) {
      const section = this.#nameOf(range);
      const earlier = steps.get(operation + section);
      const total = seconds + (earlier?.deviceSeconds ?? 0);
      steps.set(
        operation + section,
        doneStep(this.device.name, operation, section, words + (earlier?.words ?? 0), total),
      );
    }
    const failed = error?.code === 'stopped' ? 'stopped' : 'failed';
    const outcome = error ? failed : 'successful';
    return {
      ok: !error,
      route: this.route,
      outcome,
      deviceSeconds,
      plannedSeconds: deviceSeconds,
      steps: [...steps.values()],
      messages,
      ...(this.#reboots.length > 0 && { reboots: [...this.#reboots] }),
      ...(this.#watchdogRestarts > 0 && { watchdogRestarts: this.#watchdogRestarts }),
      ...(this.#preloadedWords > 0 && { preloadedWords: this.#preloadedWords }),
      ...(error && { error }),
    };
  }

  #nameOf({ start, length }: WordRange): StepSection {
    if (start === 0) return length === this.device.flash.words.length ? 'ALL' : 'ICB';
    return this.device.sections.find((section) => contains(section, start))?.name ?? null;
  }

  #add(operation: Tally['operation'], start: number, words: number, seconds: number): void {
    let tally = this.#latest;
    if (!tally || operation === 'erase' || tally.operation === 'erase' || !contains(tally.range, start))
      tally = this.#latest = this.#tallyFor(operation, start, words);
    tally.words += words;
    tally.seconds += seconds;
  }

  #tallyFor(operation: Tally['operation'], start: number, length: number): Tally {
    const { geometry } = this.device.flash;
    const page = pageRange(geometry, pageAt(geometry, start));
    const range = length === geometry.words ? { start, length } : (sectorAt(geometry, start) ?? page);
    const isSame = (tally: Tally): boolean =>
      tally.operation === operation &&
      tally.range.start === range.start &&
      tally.range.length === range.length;
    return (
      this.#tallies.find(isSame) ??
      this.#tallies[this.#tallies.push({ operation, range, words: 0, seconds: 0 }) - 1]
    );
  }
}
