import { hex, hexDigits } from '../../base/figures';
import { BLANK, reverseBits } from '../../chip/flash/words';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { ADDRESS_BITS } from './instructions';
import type { IspEngine, TapHost } from './isp';
import type { ShiftRegister } from './shift-register';
import { explainWord } from './word-text';

// The real design's figures are not known. The host asks for both, so any will do.
const COMMAND_BITS = 4;
const QUEUE_DEPTH = 2;

const TO_HELPER = 1 << COMMAND_BITS;
const COMMAND = { address: 1, block: 2, status: 3, figures: 4, operations: 5, restart: 0xa };
const OPERATION = { erase: 1, blankCheck: 2, program: 4, verify: 8 };
const BLOCK_FAILED = 4;

const VENDOR = 0x06e << 8;
/** The hub with its one node, then that node, whose type is 24. */
const HUB_WORDS = [(1 << 27) | (1 << 19) | VENDOR | COMMAND_BITS, (24 << 19) | VENDOR];

/**
 * The design that every .jam and .jbc since Quartus 17.0 loads into SRAM, and then hands the flash's data a page at
 * a time. USER1 takes a command for it or for its hub, and USER0 is that command's register.
 */
export class HelperDesign {
  /** Of the first block to fail since the last restart. */
  failure: string | null = null;
  #command = 0;
  #hubNibble = 0;
  #operations = 0;
  #address = 0;
  #blocksDone = 0;
  readonly #blockWords: number;

  constructor(
    private readonly isp: IspEngine,
    private readonly host: TapHost,
  ) {
    this.#blockWords = isp.device.flash.geometry.pageWords;
  }

  /** Of the block that comes next. */
  get address(): number {
    return this.#address;
  }

  captureCommand(register: ShiftRegister): void {
    register.capture(COMMAND_BITS + 1, this.#command);
  }

  updateCommand(command: number): void {
    this.#command = command;
    this.#hubNibble = 0;
    if (command !== (TO_HELPER | COMMAND.restart)) return;
    this.#blocksDone = 0;
    this.failure = null;
  }

  captureData(register: ShiftRegister): void {
    const blockBits = Math.log2(this.#blockWords);
    if (this.#command < TO_HELPER)
      return register.capture(4, HUB_WORDS[this.#hubNibble >> 3] >>> (4 * (this.#hubNibble & 7)));
    switch (this.#command - TO_HELPER) {
      case COMMAND.figures:
        return register.capture(32, (blockBits << 8) | QUEUE_DEPTH);
      case COMMAND.operations:
        return register.capture(4, this.#operations);
      case COMMAND.address:
        return register.capture(ADDRESS_BITS, this.#address);
      case COMMAND.block:
        return register.capture(32 * this.#blockWords, 0);
      case COMMAND.status:
        return register.capture(
          3 * QUEUE_DEPTH + 20 - blockBits,
          (this.#blocksDone << (3 * QUEUE_DEPTH)) | (this.failure ? BLOCK_FAILED : 0),
        );
      default:
        return register.capture(1, 0);
    }
  }

  updateData(register: ShiftRegister): void {
    const command = this.#command - TO_HELPER;
    if (command < 0) this.#hubNibble = (this.#hubNibble + 1) % (8 * HUB_WORDS.length);
    else if (command === COMMAND.operations) this.#operations = register.value();
    else if (command === COMMAND.address) this.#address = register.value();
    else if (command === COMMAND.block) {
      const failure = this.#workOnBlock(register);
      this.failure ??= failure;
      this.#blocksDone++;
    }
  }

  /** The host would poll meanwhile. Here the block is done at once, and its time is added to the clock. Returns any failure. */
  #workOnBlock(register: ShiftRegister): string | null {
    const { isp, host } = this;
    const { flash } = isp.device;
    const range = { start: this.#address, length: this.#blockWords };
    if (range.start % range.length !== 0 || range.start >= flash.words.length)
      return `No page of ${isp.device.name} starts at word ${hex(range.start, 5)}.`;
    const wants = (operation: number): boolean => (this.#operations & operation) !== 0;
    const cells = flash.read(range);
    const words = cells.map((_, index) => reverseBits(register.value(32 * index)));

    if (wants(OPERATION.erase)) {
      host.wait(ERASE_SECONDS);
      if (!isp.eraseNow(range)) return this.#check(cells, () => BLANK);
    }
    const notBlank = wants(OPERATION.blankCheck) && this.#check(cells, () => BLANK);
    if (notBlank) return notBlank;
    if (wants(OPERATION.program)) {
      const seconds = range.length * WORD_PROGRAM_SECONDS.max;
      isp.device.program(range.start, words);
      isp.journal.programmed(range.start, range.length, seconds);
      host.wait(seconds);
    }
    return wants(OPERATION.verify) ? this.#check(cells, (index) => words[index]) : null;
  }

  #check(cells: Uint32Array, expected: (index: number) => number): string | null {
    const { device } = this.isp;
    if (!this.isp.mayRead()) return `The security bit of ${device.name} is set.`;
    const index = cells.findIndex((cell, at) => cell !== expected(at));
    if (index < 0) return null;
    const [wanted, found] = [expected(index), cells[index]].map((word) => hexDigits(reverseBits(word)));
    return `The design that it loaded expected ${wanted}, found ${found}. ${explainWord(device, this.#address + index)}`;
  }
}
