import type { Device } from '../../chip/device';
import { dieOf } from '../../chip/dies';
import { BLANK } from '../../chip/flash/words';
import type { Bits } from './bits';
import { HelperDesign } from './helper-design';
import { ADDRESS_BITS, INSTRUCTION, IR_BITS, reverseAddress } from './instructions';
import { IspEngine, type TapHost } from './isp';
import { ShiftRegister } from './shift-register';
import { SramStream } from './sram-stream';

/** Newer Jam files erase the whole flash, even to verify it, where bit 2 says that no design is running. */
const IR_CAPTURE = { configured: 0x155, unconfigured: 0x151 };
const CONF_DONE = 1 << 13;

/** The instructions and registers of one MAX 10. The controller's state is the chain's, as all share TMS. */
export class Max10Tap {
  /** Whichever lies between TDI and TDO. */
  readonly register = new ShiftRegister();
  readonly isp: IspEngine;
  instruction: number = INSTRUCTION.IDCODE;
  readonly #helper: HelperDesign;
  /** From CONFIGURE until STARTUP. */
  #stream: SramStream | null = null;

  constructor(
    readonly device: Device,
    host: TapHost,
  ) {
    this.isp = new IspEngine(device, host);
    this.#helper = new HelperDesign(this.isp, host);
  }

  /** The word of the flash array that a data scan would now concern. */
  get address(): number {
    return this.instruction === INSTRUCTION.USER0 ? this.#helper.address : this.isp.address;
  }

  /** Why the helper design has reported a failure, for which its host gets only one bit. */
  get blockFailure(): string | null {
    return this.#helper.failure;
  }

  /** What a design does is not interpreted, so any design in SRAM answers as the helper. */
  get #runsHelper(): boolean {
    return this.device.running?.source === 'SRAM';
  }

  /** Why the bitstream that was last shifted in does not configure the device. */
  get streamFault(): string | null {
    return this.#stream?.verdict.fault ?? null;
  }

  /** Bits of a data scan, as they reach this device. */
  takeData(data: Bits, count: number): void {
    if (this.instruction === INSTRUCTION.CONFIGURE) this.#stream?.take(data, count);
  }

  reset(): void {
    this.instruction = INSTRUCTION.IDCODE;
  }

  /** A bit of the data scan under way was corrupted. */
  garble(): void {
    const { instruction } = this;
    if (instruction === INSTRUCTION.CONFIGURE) this.#stream?.garble();
    if (instruction === INSTRUCTION.ISC_PROGRAM || instruction === INSTRUCTION.USER0)
      this.device.noteGarbled(this.address);
  }

  captureInstruction(): void {
    this.register.capture(IR_BITS, this.device.running ? IR_CAPTURE.configured : IR_CAPTURE.unconfigured);
  }

  updateInstruction(): void {
    const { isp, device } = this;
    this.instruction = this.register.value();
    // Work on another device of the chain puts this one in BYPASS, and must not cut its operation short.
    if (this.instruction !== INSTRUCTION.BYPASS) isp.settle();
    switch (this.instruction) {
      case INSTRUCTION.ISC_ENABLE:
      case INSTRUCTION.ISC_ENABLE_CLAMP:
        return isp.enter('isp');
      case INSTRUCTION.BGP_ENABLE:
        return isp.enter('background');
      case INSTRUCTION.ISC_DISABLE:
      case INSTRUCTION.BGP_DISABLE:
        return isp.leave();
      case INSTRUCTION.ISC_ERASE:
        return isp.eraseSector();
      case INSTRUCTION.DSM_CLEAR:
        return isp.eraseChip();
      case INSTRUCTION.ISC_READ:
        // A file verifies only what it has written to its end, and may stop there without leaving ISP.
        return device.finishWriting();
      case INSTRUCTION.PULSE_NCONFIG:
        device.finishWriting();
        return void device.reconfigure('nconfig');
      case INSTRUCTION.CONFIGURE:
        this.#stream = new SramStream(device.part);
        return device.halt();
      case INSTRUCTION.STARTUP:
        if (this.#stream && !this.streamFault) device.runFromSram(this.#stream.verdict.usercode);
        this.#stream = null;
    }
  }

  captureData(): void {
    const { register, isp, device } = this;
    switch (this.instruction) {
      case INSTRUCTION.ISC_READ:
        return register.capture(32, isp.read());
      case INSTRUCTION.ISC_PROGRAM:
      case INSTRUCTION.DSM_ICB_PROGRAM:
        return register.capture(32, BLANK);
      case INSTRUCTION.ISC_ADDRESS_SHIFT:
        return register.capture(ADDRESS_BITS, reverseAddress(isp.address));
      case INSTRUCTION.DSM_VERIFY:
        return register.capture(1, Number(isp.succeeded));
      case INSTRUCTION.IDCODE:
        return register.capture(32, device.part.idcode);
      case INSTRUCTION.USERCODE:
        return register.capture(32, device.runningUsercode ?? BLANK);
      case INSTRUCTION.CONFIGURE:
        return register.capture(32, 0);
      case INSTRUCTION.CHECK_STATUS:
        return register.capture(
          dieOf(device.part).boundaryBits,
          (this.#stream && !this.streamFault) || device.running ? CONF_DONE : 0,
        );
      case INSTRUCTION.SAMPLE:
      case INSTRUCTION.EXTEST:
        return register.capture(dieOf(device.part).boundaryBits, 0);
      case INSTRUCTION.USER1:
        return this.#runsHelper ? this.#helper.captureCommand(register) : register.capture(1, 0);
      case INSTRUCTION.USER0:
        return this.#runsHelper ? this.#helper.captureData(register) : register.capture(1, 0);
      default:
        return register.capture(1, 0);
    }
  }

  updateData(): void {
    const { register, isp } = this;
    switch (this.instruction) {
      case INSTRUCTION.ISC_READ:
        isp.address++;
        return;
      case INSTRUCTION.ISC_PROGRAM:
      case INSTRUCTION.DSM_ICB_PROGRAM:
        isp.settle();
        return isp.program(register.value());
      case INSTRUCTION.ISC_ADDRESS_SHIFT:
        isp.address = reverseAddress(register.value());
        return;
      case INSTRUCTION.USER1:
        return this.#runsHelper ? this.#helper.updateCommand(register.value()) : undefined;
      case INSTRUCTION.USER0:
        return this.#runsHelper ? this.#helper.updateData(register) : undefined;
    }
  }
}
