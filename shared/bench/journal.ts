import type { Problem } from '../base/errors';
import { counted, listed } from '../base/figures';
import { finishImage, spoilImages } from '../chip/boot';
import { sectionsOfDevice, type Device } from '../chip/device';
import { contains, pageAt, pageRange, pagesOf, sectorAt, type WordRange } from '../chip/geometry';
import { modesOfIcb } from '../chip/icb';
import { imageFault, modesOfImage } from '../chip/image/bitstream';
import { isImageName, sectionsOf } from '../chip/modes';
import type { Message } from './messages';
import { doneStep, wordsDone, type JobReport, type Route, type StepReport, type StepSection } from './report';

interface Tally {
  operation: 'erase' | 'program';
  /** A sector, the ICB or the whole array. Its section is named only in the end, as the work may change the mode. */
  range: WordRange;
  words: number;
  seconds: number;
}

/**
 * The account of work that follows no plan, such as a bus script or a JTAG client. It is told of each erase and
 * program after the event, keeps the device's images honest, and sums the work up as a job for the history.
 */
export class Journal {
  #tallies: Tally[] = [];
  #latest: Tally | null = null;
  /** The first words of sectors that were programmed. Any of them may start an image. */
  readonly #begun = new Set<number>();

  constructor(
    readonly device: Device,
    private readonly route: Route,
  ) {}

  get isEmpty(): boolean {
    return this.#tallies.length === 0;
  }

  /** `erased 2 pages and programmed 7 words` */
  get summary(): string {
    const pages = wordsDone(this.#tallies, 'erase') / this.device.flash.geometry.pageWords;
    const words = wordsDone(this.#tallies, 'program');
    return listed([
      ...(pages > 0 ? [`erased ${counted(pages, 'page')}`] : []),
      ...(words > 0 ? [`programmed ${counted(words, 'word')}`] : []),
    ]);
  }

  /** Begins the next job. An image that is half written can still be finished. */
  clear(): void {
    this.#tallies = [];
    this.#latest = null;
  }

  erased(range: WordRange, seconds: number): void {
    spoilImages(this.device, range);
    for (const start of this.#begun) if (contains(range, start)) this.#begun.delete(start);
    this.#add('erase', range.start, range.length, seconds);
  }

  /** `changed` is false where no bit was cleared, which leaves an image as good as it was. */
  programmed(start: number, words: number, seconds: number, changed: boolean): void {
    const { range } = this.#add('program', start, words, seconds);
    if (!changed) return;
    if (start === range.start) this.#begun.add(start);
    if (this.device.configuration.finishedImages.length > 0)
      spoilImages(this.device, { start, length: words });
  }

  /** A word on its way here was corrupted, which a real image's CRC would show at boot. */
  garbled(address: number): void {
    for (const section of sectionsOfDevice(this.device))
      if (contains(section, address)) this.#begun.delete(section.start);
  }

  /** For work that came to its end: an image that it wrote from the header on counts as good, if it looks whole. */
  finishImages(): void {
    this.#followIcb();
    const { flash } = this.device;
    const isSound = (page: number): boolean => !flash.interrupted[page] && flash.stuckBits(page) === 0;
    for (const section of sectionsOfDevice(this.device)) {
      const { name, start } = section;
      if (!isImageName(name) || !this.#begun.has(start)) continue;
      if (imageFault(flash.geometry, flash.read(section)) || !pagesOf(flash.geometry, section).every(isSound))
        continue;
      finishImage(this.device, name);
      this.#begun.delete(start);
    }
  }

  report(deviceSeconds: number, messages: Message[], error?: Problem): JobReport {
    this.#followIcb();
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
      ...(error && { error }),
    };
  }

  /** A newly written ICB sets the mode, with the image's header where two modes share its bits. */
  #followIcb(): void {
    const { part, flash, configuration } = this.device;
    if (!this.#tallies.some(({ operation, range }) => operation === 'program' && range.start === 0)) return;
    const modes = modesOfIcb(part, flash.words);
    if (modes.length === 0) return;
    const fitting = modesOfImage(flash.geometry, flash.read(sectionsOf(part, modes[0])[0]), modes);
    if (!fitting.includes(configuration.mode)) configuration.mode = fitting.at(0) ?? modes[0];
  }

  #nameOf({ start, length }: WordRange): StepSection {
    if (start === 0) return length === this.device.flash.words.length ? 'ALL' : 'ICB';
    return sectionsOfDevice(this.device).find((section) => contains(section, start))?.name ?? null;
  }

  #add(operation: Tally['operation'], start: number, words: number, seconds: number): Tally {
    let tally = this.#latest;
    if (!tally || operation === 'erase' || tally.operation === 'erase' || !contains(tally.range, start))
      tally = this.#latest = this.#tallyFor(operation, start, words);
    tally.words += words;
    tally.seconds += seconds;
    return tally;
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
