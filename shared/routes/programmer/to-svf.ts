import { utf8Of } from '../../base/bytes';
import { UfmError } from '../../base/errors';
import { hexDigits } from '../../base/figures';
import { dieOf } from '../../chip/dies';
import { BLANK, reverseBits } from '../../chip/flash/words';
import { sectorsIn, type WordRange } from '../../chip/geometry';
import { isStandIn, STAND_IN_NOTE } from '../../chip/image/stand-in';
import { sameOptions } from '../../chip/options';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { hexOfBits } from '../jtag/bits';
import {
  ADDRESS_BITS,
  FEATURE_WORDS,
  INSTRUCTION,
  IR_BITS,
  reverseAddress,
  sectorEraseAddress,
} from '../jtag/instructions';
import { standInStream } from '../jtag/sram-stream';
import { OUR_FIRST_LINE } from '../jtag/svf/design';
import type { Plan, Step } from './job';
import { ENTER_ISP_SECONDS, LEAVE_ISP_SECONDS, WORDS_PER_ADDRESS } from './step-time';

const SETTLE_SECONDS = 5e-6;
const STARTUP_CLOCKS = 4096;
/**
 * OpenOCD 0.12 gives up when its remote_bitbang socket is full, and waits for the cable only where a scan has a TDO.
 * One that compares no bit keeps it from running megabytes ahead.
 */
const PACING_READ = ' TDO (00000000) MASK (00000000)';
const WORDS_PER_PACING_READ = 32;
/** A file suits its own variant and any richer one, so the bits in which those differ are not compared. */
const FEATURE_MASKS = { analog: 0xff800000, flash: 0xdf800000, compact: 0x9f800000 };

const WARNINGS = {
  clears: 'This SVF erases the whole flash, the UFM included, whatever the device holds.',
  unchecked:
    'An SVF cannot compare the ICB first, as the Programmer does. Play it only into a device that has the same mode and options.',
  security:
    'The SVF does not set the security bit or the device options: their places in the ICB are not known.',
  examine: 'An SVF cannot keep what it reads, so Examine saves nothing.',
  configure:
    'The bitstream of a .sof is not decoded, so the SVF shifts a stand-in, which configures only an emulated device.',
  otherFamilies: "The SVF is for the chain's MAX 10 devices alone. Add HIR, HDR, TIR and TDR for the others.",
};

class SvfWriter {
  readonly lines: string[] = [];
  readonly warnings = new Set<string>();
  readonly #programWait: string;
  #programmedWords = 0;

  constructor(private readonly plan: Plan) {
    // The flash's own time varies from chip to chip, so a file always waits the worst case.
    this.#programWait = this.#waitLine(WORD_PROGRAM_SECONDS.max);
    if (plan.request.rows.length > plan.request.devices.length) this.warnings.add(WARNINGS.otherFamilies);
    plan.steps.forEach((step, index) => {
      if (step.target !== plan.steps[index - 1]?.target) this.#select(step);
      this.lines.push(`! ${[step.operation, step.section ?? []].flat().join(' ')}`);
      this.#write(step);
    });
  }

  #select({ target: { device, file } }: Step): void {
    const { devices } = this.plan.request;
    const nearerTdi = devices.indexOf(device);
    const ones = (name: string, bits: number): string =>
      bits === 0
        ? `${name} 0;`
        : `${name} ${bits} TDI (${((1n << BigInt(bits)) - 1n).toString(16).toUpperCase()});`;
    if (devices.length > 1) {
      const nearerTdo = devices.length - 1 - nearerTdi;
      this.lines.push(
        ones('HIR', nearerTdo * IR_BITS),
        ones('HDR', nearerTdo),
        ones('TIR', nearerTdi * IR_BITS),
        ones('TDR', nearerTdi),
      );
    }
    this.#instruction(INSTRUCTION.IDCODE);
    this.#expect(device.part.idcode, BLANK);
    if (file?.kind === 'pof' && !sameOptions(file.options)) this.warnings.add(WARNINGS.security);
  }

  #write(step: Step): void {
    const { realTimeIsp } = this.plan.request;
    switch (step.operation) {
      case 'enter-isp':
        this.#instruction(realTimeIsp ? INSTRUCTION.BGP_ENABLE : INSTRUCTION.ISC_ENABLE, ENTER_ISP_SECONDS);
        return this.#checkVariant(step);
      case 'leave-isp':
        this.#instruction(realTimeIsp ? INSTRUCTION.BGP_DISABLE : INSTRUCTION.ISC_DISABLE, LEAVE_ISP_SECONDS);
        return this.#instruction(INSTRUCTION.BYPASS);
      case 'erase':
        return this.#erase(step);
      case 'program':
        return step.section === 'ICB'
          ? this.#programIcb(step)
          : this.#program(INSTRUCTION.ISC_PROGRAM, step.range.start, step.data ?? []);
      case 'verify':
      case 'blank-check':
        return this.#read(step.range, (index) => step.data?.[index] ?? BLANK);
      case 'examine':
        this.warnings.add(WARNINGS.examine);
        return this.#read(step.range, null);
      case 'secure':
        return void this.warnings.add(WARNINGS.security);
      case 'configure':
        return this.#configure(step);
      case 'play':
        throw new UfmError(
          'usage',
          'An .svf, .jam or .jbc cannot be saved as SVF. Use the .pof of its build.',
        );
    }
  }

  #checkVariant({ target: { file } }: Step): void {
    if (file?.kind !== 'pof') return;
    this.#address(dieOf(file.part).featureAddress);
    this.#instruction(INSTRUCTION.ISC_READ);
    this.#expect(FEATURE_WORDS.analog, FEATURE_MASKS[file.part.variant]);
  }

  #erase({ target, section, range }: Step): void {
    const { geometry } = target.device.flash;
    if (section === 'ALL') {
      this.warnings.add(WARNINGS.clears);
      this.#address(0);
      this.#instruction(INSTRUCTION.DSM_CLEAR, ERASE_SECONDS);
      return this.#checkSuccess();
    }
    if (target.file?.kind === 'pof') this.warnings.add(WARNINGS.unchecked);
    for (const sector of sectorsIn(geometry, range)) {
      this.#address(sectorEraseAddress(sector));
      this.#instruction(INSTRUCTION.ISC_ERASE, ERASE_SECONDS);
    }
  }

  /** Blank words are passed over. */
  #program(opcode: number, start: number, words: ArrayLike<number>): void {
    for (let index = 0; index < words.length; index++) {
      if (words[index] === BLANK) continue;
      if (index % WORDS_PER_ADDRESS === 0 || words[index - 1] === BLANK) {
        this.#address(start + index);
        this.#instruction(opcode);
      }
      const pacing = ++this.#programmedWords % WORDS_PER_PACING_READ === 0 ? PACING_READ : '';
      this.lines.push(`SDR 32 TDI (${hexDigits(reverseBits(words[index]))})${pacing};`, this.#programWait);
    }
  }

  /** The words that mark the device as done come last, each only after what came before has succeeded. */
  #programIcb({ target, data = new Uint32Array() }: Step): void {
    const { done } = dieOf(target.device.flash.geometry).icb;
    this.#program(
      INSTRUCTION.DSM_ICB_PROGRAM,
      0,
      data.map((word, address) => (done.includes(address) ? BLANK : word)),
    );
    this.#checkSuccess();
    for (const address of done) {
      this.#program(INSTRUCTION.DSM_ICB_PROGRAM, address, [data[address]]);
      this.#checkSuccess();
    }
  }

  #read({ start, length }: WordRange, expected: ((index: number) => number) | null): void {
    for (let index = 0; index < length; index++) {
      if (index % WORDS_PER_ADDRESS === 0) {
        this.#address(start + index);
        this.#instruction(INSTRUCTION.ISC_READ);
      }
      if (expected)
        this.#expect(reverseBits(expected(index)), index % WORDS_PER_ADDRESS === 0 ? BLANK : undefined);
      else this.lines.push('SDR 32 TDI (00000000);');
    }
  }

  #configure({ target }: Step): void {
    this.warnings.add(WARNINGS.configure);
    this.#instruction(INSTRUCTION.CONFIGURE);
    const stream = standInStream(target.file?.kind === 'sof' ? target.file.usercode : null);
    this.lines.push(`SDR ${32 * stream.length} TDI (${hexOfBits(stream, 32 * stream.length)});`);
    this.#instruction(INSTRUCTION.CHECK_STATUS);
    this.lines.push(`SDR ${dieOf(target.device.part).boundaryBits} TDI (0) TDO (2000) MASK (2000);`);
    this.#instruction(INSTRUCTION.STARTUP, STARTUP_CLOCKS / this.plan.request.tckHz);
    this.#instruction(INSTRUCTION.BYPASS);
  }

  #checkSuccess(): void {
    this.#instruction(INSTRUCTION.DSM_VERIFY);
    this.lines.push('SDR 1 TDI (0) TDO (1) MASK (1);');
  }

  #expect(word: number, mask?: number): void {
    this.lines.push(
      `SDR 32 TDI (00000000) TDO (${hexDigits(word)})${mask === undefined ? '' : ` MASK (${hexDigits(mask)})`};`,
    );
  }

  #address(address: number): void {
    this.#instruction(INSTRUCTION.ISC_ADDRESS_SHIFT);
    this.lines.push(`SDR ${ADDRESS_BITS} TDI (${hexDigits(reverseAddress(address), 6)});`);
  }

  #instruction(opcode: number, waitSeconds = SETTLE_SECONDS): void {
    this.lines.push(`SIR ${IR_BITS} TDI (${hexDigits(opcode, 3)});`, this.#waitLine(waitSeconds));
  }

  #waitLine(seconds: number): string {
    return `RUNTEST ${Math.ceil(seconds * this.plan.request.tckHz)} TCK;`;
  }
}

function shiftsStandIn({ operation, data }: Step): boolean {
  return operation === 'configure' || (data !== undefined && isStandIn(data));
}

/** A job as the JTAG commands that do the same. It holds no text that a user typed. */
export function svfOfPlan(plan: Plan): { bytes: Uint8Array; warnings: string[] } {
  const { refusal, request, targets } = plan;
  if (refusal) throw new UfmError(refusal.code, refusal.message.explanation);
  if (targets.length === 0) throw new UfmError('usage', 'Nothing is ticked, so there is no job to save.');
  const { lines, warnings } = new SvfWriter(plan);
  const usercode = targets.length === 1 && targets[0].file?.kind === 'pof' ? targets[0].file.usercode : null;
  const head = [
    OUR_FIRST_LINE,
    ...(plan.steps.some(shiftsStandIn) ? [`! ${STAND_IN_NOTE}`] : []),
    ...[...warnings].map((warning) => `! ${warning}`),
    ...request.devices.map(({ part }, index) => `!Device #${index + 1}: ${part.name}`),
    ...(usercode === null ? [] : [`!NOTE "USERCODE" "${hexDigits(usercode)}";`]),
    `FREQUENCY ${request.tckHz.toExponential().toUpperCase()} HZ;`,
    'TRST ABSENT;',
    'ENDDR IDLE;',
    'ENDIR IDLE;',
    'STATE IDLE;',
  ];
  return {
    bytes: utf8Of(`${head.join('\n')}\n${lines.join('\n')}\n`),
    warnings: [...targets.flatMap((target) => target.warnings.map(({ text }) => text)), ...warnings],
  };
}
