import { bootOf } from './boot';
import type { ConfigSel, Configuration, DeviceState, Pins, RunningDesign } from './device-state';
import { FlashArray, type FlashCells, type FlashView, type FlashWriter } from './flash/flash-array';
import { BLANK, differenceOf, isBlank, wordsIn } from './flash/words';
import { geometryOf, overlaps, pageAt, pageRange, pagesOf, wholeArray, type WordRange } from './geometry';
import { modesOfIcb } from './icb';
import { modesOfImage } from './image/bitstream';
import { checkImages } from './image/image-check';
import { WriteRecord } from './image/write-record';
import { Loader } from './loader';
import { imageSectionsOf, sectionsOf, type ImageSection, type Mode, type Section } from './modes';
import type { DeviceOptions } from './options';
import type { Part } from './part';
import type { Cause, UpgradeState } from './upgrade';

type Change = 'erased' | 'extended' | 'flawed';

/** Keeps the check of some images. Devices with the same words and sections can share one, until they change. */
export interface ImageMemo {
  images?: ReturnType<typeof checkImages>;
}

/**
 * One emulated chip. Every route asks it to erase, program and boot, and it keeps the rest of its state true to
 * what they did. Nothing else can change its flash.
 */
export class Device implements FlashWriter {
  readonly name: string;
  readonly part: Part;
  readonly #flash: FlashArray;
  #pins: Pins = { powered: true, configSel: 0 };
  #stored!: Omit<Configuration, 'finishedImages'>;
  #sections!: Section[];
  #imageSections!: ImageSection[];
  /** Looked up for each word that a port programs. */
  #imagesOfPage!: ImageSection[][];
  #record!: WriteRecord;
  readonly #loader = new Loader({
    boot: (upgrade, departure) => bootOf(this, upgrade, departure),
    usercodeOf: (image) => (image === 0 ? this.usercode : this.images[image].usercode),
  });
  /** Null from a change of an image until the next check. */
  #memo: ImageMemo | null = null;

  /** The device takes `flash` for its own. */
  constructor(state: DeviceState, flash: FlashArray, memo?: ImageMemo) {
    this.name = state.name;
    this.part = state.part;
    this.#flash = flash;
    this.#loader.become(state);
    this.#setConfiguration(state.configuration);
    this.#memo = memo ?? null;
  }

  get flash(): FlashView {
    return this.#flash;
  }

  get configuration(): Readonly<Configuration> {
    const { mode, usercode, secured, options } = this.#stored;
    const finishedImages = this.#imageSections.flatMap((image) =>
      this.#record.isFinished(image) ? image.name : [],
    );
    return { mode, usercode, secured, finishedImages, ...(options && { options }) };
  }

  get state(): DeviceState {
    const { name, part, configuration, running, upgrade } = this;
    return { name, part, configuration, running, resets: this.#loader.resets, upgrade };
  }

  get sections(): readonly Section[] {
    return this.#sections;
  }

  get running(): Readonly<RunningDesign> | null {
    return this.#loader.running;
  }

  get upgrade(): Readonly<UpgradeState> {
    return this.#loader.upgrade;
  }

  get isSecured(): boolean {
    return this.#stored.secured;
  }

  get powered(): boolean {
    return this.#pins.powered;
  }

  get configSel(): ConfigSel {
    return this.#pins.configSel;
  }

  get images(): Readonly<ReturnType<typeof checkImages>> {
    return ((this.#memo ??= {}).images ??= checkImages(this.#flash.words, this.#sections));
  }

  /** That of its first image. */
  get usercode(): number | null {
    const [{ state, usercode }] = this.images;
    return usercode ?? (state === 'unchecked' ? this.#stored.usercode : null);
  }

  /** That of the design that it runs. */
  get runningUsercode(): number | null {
    const running = this.#loader.running;
    // Libraries of earlier releases did not note it at boot.
    return running?.usercode ?? (running?.source === 'CFM0' && !running.outdated ? this.usercode : null);
  }

  // Erasing and programming

  /** Returns whether the range came out blank. An erase of the whole chip takes the option bits along. */
  erase(range: WordRange): boolean {
    const isErased = this.#flash.erase(range);
    if (range.length === this.#flash.words.length)
      this.#stored = { mode: this.#stored.mode, usercode: null, secured: false };
    this.#note('erased', range);
    return isErased;
  }

  programWord(address: number, word: number): void {
    const flash = this.#flash;
    const before = flash.words[address];
    flash.programWord(address, word);
    const after = flash.words[address];
    const page = pageAt(flash.geometry, address);
    // On a worn page, a word that is not blank may still be an erased one.
    const isWorn = before !== BLANK && flash.stuckBits(page) > 0;
    if (after === before && (!isWorn || word >>> 0 === BLANK)) return;
    const isClean = isWorn ? after === word >>> 0 : before === BLANK;
    this.#note(isClean ? 'extended' : 'flawed', { start: address, length: 1 }, this.#imagesOfPage[page]);
  }

  program(start: number, words: Uint32Array): void {
    const range = { start, length: words.length };
    if (!isBlank(this.#flash.read(range)))
      return words.forEach((word, index) => this.programWord(start + index, word));
    if (isBlank(words)) return;
    this.#flash.words.set(words, start);
    this.#note('extended', range);
  }

  interruptErase(range: WordRange, share: number): void {
    this.#flash.interruptErase(range, share);
    if (share > 0) this.#note('flawed', range);
  }

  interruptProgram(address: number, word: number, share: number): void {
    this.#flash.interruptProgram(address, word, share);
    if (share > 0) this.#note('flawed', { start: address, length: 1 });
  }

  /** A word was corrupted on its way here. A CRC would show that, so it counts against an image that has none. */
  noteGarbled(address: number): void {
    this.#record.flawed({ start: address, length: 1 }, []);
  }

  /** A writer says that it has come to an orderly end. */
  finishWriting(): void {
    this.#followIcb();
    this.#record.finish(this.#imageSections);
  }

  /** For the bits of a file that are not in its words: device options, and what an unreadable image or ICB holds. */
  programHiddenBits({
    options,
    usercode,
    modes,
  }: {
    options?: DeviceOptions;
    usercode?: number | null;
    modes?: readonly Mode[];
  }): void {
    if (options) this.#stored = { ...this.#stored, options, secured: options.verifyProtect };
    if (usercode !== undefined) this.#stored.usercode = usercode;
    const shown = modesOfIcb(this.part, this.#flash.words);
    const told = modes?.filter((mode) => shown.length === 0 || shown.includes(mode)) ?? [];
    if (told.length > 0) this.#takeMode(told);
  }

  /** Blocks every read over JTAG until the whole chip is erased. */
  secure(): void {
    this.#stored.secured = true;
  }

  /** Takes over the configuration that went with `words`. An image that did not come out as there is not finished. */
  restoreConfiguration(configuration: Configuration, words: Uint32Array): void {
    const finishedImages = imageSectionsOf(sectionsOf(this.part, configuration.mode))
      .filter(
        (image) =>
          configuration.finishedImages.includes(image.name) &&
          !differenceOf(this.#flash.read(image), wordsIn(words, image)),
      )
      .map(({ name }) => name);
    this.#setConfiguration({ ...configuration, finishedImages });
  }

  // Wear and age

  wearOut(page: number): void {
    this.#flash.wearOut(page);
  }

  bake(years: number, celsius: number): void {
    const aged = FlashArray.from(this.#flash);
    aged.bake(years, celsius);
    this.takeCells(aged);
  }

  /** Takes over its cells after work on a copy of them, as in another thread. */
  takeCells(cells: FlashCells): void {
    const { geometry, words } = this.#flash;
    const changed = pagesOf(geometry, wholeArray(geometry))
      .map((page) => pageRange(geometry, page))
      .filter((range) => differenceOf(wordsIn(words, range), wordsIn(cells.words, range)));
    this.#flash.become(cells);
    for (const range of changed) this.#note('flawed', range);
  }

  // Power and booting

  /** Puts it on a board as that stands. Nothing boots or stops. */
  connect(pins: Pins): void {
    this.#pins = pins;
  }

  /** A route tears the operation under way first, since only it knows how far that has got. */
  losePower(): void {
    this.#pins = { ...this.#pins, powered: false };
    this.#record.breakOff();
    this.#loader.losePower();
  }

  powerUp(): void {
    this.#pins = { ...this.#pins, powered: true };
    this.#loader.start(this.upgrade.lostOverride);
  }

  /** Stops its design, as in-system programming does. */
  halt(): void {
    this.#loader.run(null);
  }

  /** Loads an image as a power-up would, if it has power and one is good. */
  boot(): void {
    if (this.powered) this.#loader.start();
    else this.halt();
  }

  /** Leaves its design with the power on. Returns how many images it tried to load. */
  reconfigure(cause: Cause): number {
    if (!this.powered) return 0;
    this.#record.breakOff();
    return this.#loader.reconfigure(cause);
  }

  setUpgradeInput(input: number): void {
    this.#loader.setUpgradeInput(input);
  }

  /** Starts a design that came over JTAG. */
  runFromSram(usercode: number | null): void {
    this.#loader.run('SRAM', usercode);
  }

  // Copies

  /** The same contents, wear and fate. */
  copy(name = this.name): Device {
    const copy = new Device({ ...this.state, name }, FlashArray.from(this.#flash), (this.#memo ??= {}));
    copy.connect(this.#pins);
    return copy;
  }

  /** A new chip with the same contents, and no wear. */
  clone(name: string, seed: number): Device {
    const flash = new FlashArray(this.#flash.geometry, seed);
    flash.words.set(this.#flash.words);
    return new Device({ ...this.state, name }, flash);
  }

  /** Becomes a later state of the same chip, in place. If nothing has happened to it, its writing can go on. */
  catchUpWith(later: Device): void {
    this.connect(later.#pins);
    if (isSameDevice(this, later)) return;
    this.#flash.become(later.#flash);
    this.#loader.become(later.#loader);
    this.#setConfiguration(later.configuration);
  }

  #setConfiguration({ finishedImages, ...stored }: Configuration): void {
    this.#stored = stored;
    this.#layOut();
    const finished = this.#imageSections.filter(({ name }) => finishedImages.includes(name));
    this.#record = new WriteRecord(this.#flash.geometry, finished);
  }

  #layOut(): void {
    this.#sections = sectionsOf(this.part, this.#stored.mode);
    this.#imageSections = imageSectionsOf(this.#sections);
    const { geometry } = this.#flash;
    this.#imagesOfPage = Array.from({ length: geometry.pages }, (_, page) =>
      this.#imagesIn(pageRange(geometry, page)),
    );
    this.#memo = null;
  }

  #imagesIn(range: WordRange): ImageSection[] {
    return this.#imageSections.filter((image) => overlaps(image, range));
  }

  #note(change: Change, range: WordRange, touched = this.#imagesIn(range)): void {
    this.#record[change](range, touched);
    if (touched.length > 0) {
      this.#memo = null;
      if (touched[0].name === 'CFM0') this.#stored.usercode = null;
      this.#loader.markOutdated(touched);
    }
    if (range.start < this.#flash.geometry.pageWords) this.#followIcb();
  }

  /** The ICB sets the mode, with the image's header where two modes share its bits. */
  #followIcb(): void {
    const { words } = this.#flash;
    const modes = modesOfIcb(this.part, words);
    if (modes.length === 0) return;
    const fitting = modesOfImage(wordsIn(words, sectionsOf(this.part, modes[0])[0]), modes);
    this.#takeMode(fitting.length > 0 ? fitting : modes);
  }

  #takeMode(modes: readonly Mode[]): void {
    if (modes.includes(this.#stored.mode)) return;
    this.#stored.mode = modes[0];
    this.#layOut();
  }
}

export function blankDevice(name: string, part: Part, mode: Mode, seed = 1): Device {
  const configuration = { mode, usercode: null, secured: false, finishedImages: [] };
  return new Device(
    { name, part, configuration, running: null, resets: 0 },
    new FlashArray(geometryOf(part.density), seed),
  );
}

/** Whether two are one chip in one state. */
export function isSameDevice(a: Device, b: Device): boolean {
  const [first, second] = [a, b].map(({ state, flash }) =>
    JSON.stringify([state, flash.seed, [...flash.erases], [...flash.ages], [...flash.interrupted]]),
  );
  return first === second && !differenceOf(a.flash.words, b.flash.words);
}
