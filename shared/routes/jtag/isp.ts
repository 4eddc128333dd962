import { formatSeconds, hex } from '../../base/figures';
import { Journal } from '../../bench/journal';
import { wearCureOf } from '../../bench/link';
import type { Device } from '../../chip/device';
import { dieOf } from '../../chip/dies';
import { diagnosePage } from '../../chip/flash/diagnosis';
import { BLANK, reverseBits } from '../../chip/flash/words';
import { pageNameAt, sectorAt, wholeArray, type WordRange } from '../../chip/geometry';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { FEATURE_WORDS, sectorNamedBy } from './instructions';

/** What a device's TAP knows of the chain that it is on. */
export interface TapHost {
  /** The time that counts for an erase or a program. */
  readonly now: number;
  /** Spends device time. */
  wait(seconds: number): void;
  /** Something that silicon would not tell. Only the first of each kind is worded. */
  notice(kind: string, text: () => string): void;
}

/** In `background`, which is real-time ISP, the design keeps running. */
export type IspMode = 'off' | 'isp' | 'background';

/** Leaves room for the rounding of a wait that is given in clocks. */
const ENOUGH = 0.999;

/**
 * The flash as in-system programming meets it. No file polls: each starts an operation and waits a fixed time. So
 * an operation is settled only when the next command comes, by how long that took. Words are in the order of a scan.
 */
export class IspEngine {
  readonly journal: Journal;
  mode: IspMode = 'off';
  address = 0;
  /** What DSM_VERIFY captures. */
  succeeded = true;
  #erasing: WordRange | null = null;
  #programming = -1;
  #word = 0;
  #startedAt = 0;

  constructor(
    readonly device: Device,
    private readonly host: TapHost,
  ) {
    this.journal = new Journal(device, 'jtag');
  }

  enter(mode: 'isp' | 'background'): void {
    this.mode = mode;
    if (mode === 'isp') this.device.halt();
  }

  /** Outside ISP mode this changes nothing, so that a design in SRAM keeps running. */
  leave(): void {
    if (this.mode !== 'off') this.device.finishWriting();
    if (this.mode === 'isp') this.device.boot();
    this.mode = 'off';
  }

  losePower(now: number): void {
    this.settle(now);
    this.mode = 'off';
    this.device.losePower();
  }

  read(): number {
    const { flash, part } = this.device;
    if (this.address === dieOf(part).featureAddress) return FEATURE_WORDS[part.variant];
    if (this.address >= flash.words.length) return BLANK;
    return this.mayRead() ? reverseBits(flash.words[this.address]) : 0;
  }

  mayRead(): boolean {
    if (!this.device.isSecured) return true;
    this.#notice('secured', () => 'its security bit blocks every read over JTAG, until a full-chip erase.');
    return false;
  }

  program(word: number): void {
    const address = this.address++;
    if (!this.#mayWrite('program')) return;
    this.succeeded = address < this.device.flash.words.length;
    if (!this.succeeded)
      return this.#notice(
        'range',
        () => `word ${hex(address, 5)} is beyond its flash, and was not programmed.`,
      );
    this.#programming = address;
    this.#word = reverseBits(word);
    this.#startedAt = this.host.now;
  }

  eraseSector(): void {
    const sector = sectorNamedBy(this.device.flash.geometry, this.address);
    if (sector) this.#beginErase(sector);
    else
      this.#notice(
        'sector',
        () => `address ${hex(this.address, 6)} names none of its sectors, so nothing was erased.`,
      );
  }

  eraseChip(): void {
    this.#beginErase(wholeArray(this.device.flash.geometry));
  }

  /** Ends the operation under way, if any, as far as it has got by `now`. */
  settle(now = this.host.now): void {
    if (this.#programming >= 0) this.#settleProgram(now - this.#startedAt);
    else if (this.#erasing) this.#settleErase(this.#erasing, now - this.#startedAt);
  }

  /** Returns whether the range came out blank. */
  eraseNow(range: WordRange): boolean {
    const { flash } = this.device;
    const isBlank = this.device.erase(range);
    this.journal.erased(range, ERASE_SECONDS);
    if (isBlank) return true;
    const cure = wearCureOf(range.length === wholeArray(flash.geometry).length);
    this.#notice('worn', () => `an erase failed. ${diagnosePage(flash, flash.firstWornPage(range), cure)}`);
    return false;
  }

  #beginErase(range: WordRange): void {
    if (!this.#mayWrite('erase')) return;
    this.#erasing = range;
    this.#startedAt = this.host.now;
  }

  #mayWrite(operation: string): boolean {
    if (this.mode === 'off')
      this.#notice(
        'mode',
        () => `it ignored an order to ${operation}, as it is not in ISP mode. Send ISC_ENABLE (2CC) first.`,
      );
    return this.mode !== 'off';
  }

  #settleProgram(waited: number): void {
    const { device } = this;
    const address = this.#programming;
    const { typical, max } = WORD_PROGRAM_SECONDS;
    this.#programming = -1;
    this.succeeded = waited >= typical * ENOUGH;
    if (this.succeeded) device.programWord(address, this.#word);
    else device.interruptProgram(address, this.#word, waited / typical);
    this.journal.programmed(address, 1, Math.min(waited, max));
    if (waited < max * ENOUGH && this.#word !== BLANK) this.#noticeHaste(address, waited);
  }

  #noticeHaste(address: number, waited: number): void {
    const { geometry } = this.device.flash;
    const outcome = this.succeeded
      ? 'That was enough here, but is not on every chip'
      : 'It was left unfinished';
    this.#notice(
      outcome,
      () =>
        `the wait after programming word ${hex(address, 5)} (${pageNameAt(geometry, address)}) was too short: ` +
        `${formatSeconds(waited)}. ${outcome}. Wait ${formatSeconds(WORD_PROGRAM_SECONDS.max)}.`,
    );
  }

  #settleErase(range: WordRange, waited: number): void {
    const { flash } = this.device;
    this.#erasing = null;
    if (waited >= ERASE_SECONDS * ENOUGH) return void (this.succeeded = this.eraseNow(range));
    this.succeeded = false;
    this.device.interruptErase(range, waited / ERASE_SECONDS);
    this.journal.erased(range, waited);
    const place = sectorAt(flash.geometry, range.start)?.name ?? 'the whole flash';
    this.#notice(
      'erase',
      () =>
        `the wait after erasing ${place} was too short: ${formatSeconds(waited)}. It was left unfinished. Wait ${formatSeconds(ERASE_SECONDS)}.`,
    );
  }

  #notice(kind: string, text: () => string): void {
    this.host.notice(`${kind} ${this.device.name}`, () => `${this.device.name}: ${text()}`);
  }
}
