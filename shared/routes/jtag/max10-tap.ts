import { boot } from '../../chip/boot';
import type { Device } from '../../chip/device';
import { BLANK } from '../../chip/flash/words';
import { densitiesOfBitstream } from '../../chip/image/bitstream';
import { HelperDesign } from './helper-design';
import { ADDRESS_BITS, BOUNDARY_BITS, INSTRUCTION, IR_BITS, reverseAddress } from './instructions';
import { IspEngine, type TapHost } from './isp';
import { ShiftRegister } from './shift-register';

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
  #hasBitstream = false;
  #isBitstreamGarbled = false;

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

  /** A bitstream is not interpreted, so any design in SRAM answers as the helper. */
  get #runsHelper(): boolean {
    return this.device.running?.source === 'SRAM';
  }

  /** Its length is all that tells a bitstream for another density. */
  #fits(bitstreamBits: number): boolean {
    const densities = densitiesOfBitstream(bitstreamBits / 8);
    return densities.length === 0 ? bitstreamBits > 0 : densities.includes(this.device.part.density);
  }

  reset(): void {
    this.instruction = INSTRUCTION.IDCODE;
  }

  /** A bit of the data scan under way was corrupted. Images are not interpreted, so this stands in for their CRC. */
  garble(): void {
    const { instruction } = this;
    if (instruction === INSTRUCTION.CONFIGURE) this.#isBitstreamGarbled = true;
    if (instruction === INSTRUCTION.ISC_PROGRAM || instruction === INSTRUCTION.USER0)
      this.isp.journal.garbled(this.address);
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
      case INSTRUCTION.PULSE_NCONFIG:
        isp.journal.finishImages();
        return boot(device);
      case INSTRUCTION.CONFIGURE:
        this.#hasBitstream = this.#isBitstreamGarbled = false;
        device.running = null;
        return;
      case INSTRUCTION.STARTUP:
        if (this.#hasBitstream) device.running = { source: 'SRAM', outdated: false };
        this.#hasBitstream = false;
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
        return register.capture(
          32,
          device.running && !this.#runsHelper ? (device.configuration.usercode ?? BLANK) : BLANK,
        );
      case INSTRUCTION.CONFIGURE:
        return register.capture(32, 0);
      case INSTRUCTION.CHECK_STATUS:
        return register.capture(
          BOUNDARY_BITS[device.part.density],
          this.#hasBitstream || device.running ? CONF_DONE : 0,
        );
      case INSTRUCTION.SAMPLE:
      case INSTRUCTION.EXTEST:
        return register.capture(BOUNDARY_BITS[device.part.density], 0);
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
      case INSTRUCTION.CONFIGURE:
        this.#hasBitstream =
          !this.#isBitstreamGarbled && (this.#hasBitstream || this.#fits(register.shifted));
        return;
      case INSTRUCTION.USER1:
        return this.#runsHelper ? this.#helper.updateCommand(register.value()) : undefined;
      case INSTRUCTION.USER0:
        return this.#runsHelper ? this.#helper.updateData(register) : undefined;
    }
  }
}
