import { UfmError } from '../../base/errors';
import { counted, sum } from '../../base/figures';
import { quoted } from '../../base/names';
import { DIES } from '../../chip/dies';
import type { Part } from '../../chip/part';
import { hexOfBits, readBits, wordsFor, writeBits, type Bits } from './bits';
import type { JtagChain, RegisterKind } from './chain';
import { ADDRESS_BITS, INSTRUCTION, IR_BITS } from './instructions';
import { STATE } from './states';

export const MAX_MANUAL_BITS = 4096;
export const MAX_IDLE_CLOCKS = 1e9;

/** `index` is the device's place on the chain, from 0 at TDI. */
export type ManualStep =
  | { kind: 'reset' }
  | { kind: 'clock'; tms: number; tdi: number }
  | { kind: 'idle'; clocks: number }
  | { kind: 'instruction'; index: number; text: string }
  | { kind: 'data'; index: number; text: string; bits: number; reversed: boolean };

const OPCODES = new Map<string, number>(Object.entries(INSTRUCTION));

/** The length of the data register that an instruction selects, where no design in SRAM decides that. */
export function dataBitsOf(instruction: number, { density }: Part): number {
  switch (instruction) {
    case INSTRUCTION.IDCODE:
    case INSTRUCTION.USERCODE:
    case INSTRUCTION.ISC_READ:
    case INSTRUCTION.ISC_PROGRAM:
    case INSTRUCTION.DSM_ICB_PROGRAM:
      return 32;
    case INSTRUCTION.ISC_ADDRESS_SHIFT:
      return ADDRESS_BITS;
    case INSTRUCTION.CHECK_STATUS:
    case INSTRUCTION.SAMPLE:
    case INSTRUCTION.EXTEST:
      return DIES[density].boundaryBits;
    default:
      return 1;
  }
}

function parseValue(text: string, bits: number, expected: string): bigint {
  const digits = /^(?:0x)?([\da-f]+)$/i.exec(text.replace(/[\s_]/g, ''))?.[1];
  if (!digits) throw new UfmError('usage', `${quoted(text)} is not ${expected}.`);
  const value = BigInt(`0x${digits}`);
  if (value >> BigInt(bits))
    throw new UfmError('usage', `${quoted(text)} does not fit in ${counted(bits, 'bit')}.`);
  return value;
}

/** Scans one device from Run-Test/Idle to Run-Test/Idle. The others get ones, which as an instruction is BYPASS. */
function scan(
  chain: JtagChain,
  register: RegisterKind,
  index: number,
  value: bigint,
  bits: number,
  reversed = false,
): string {
  if (index >= chain.taps.length) throw new UfmError('usage', `The chain has no device ${index + 1}.`);
  chain.beginScan(register);
  const lengthOf = (taps: JtagChain['taps']): number => sum(taps.map((tap) => tap.register.length));
  const offset = lengthOf(chain.taps.slice(index + 1));
  const total = offset + bits + lengthOf(chain.taps.slice(0, index));
  const placeOf = (bit: number): number => offset + (reversed ? bits - 1 - bit : bit);

  const data: Bits = new Uint32Array(wordsFor(total)).fill(0xffffffff);
  for (let bit = 0; bit < bits; bit++) writeBits(data, placeOf(bit), 1, Number((value >> BigInt(bit)) & 1n));
  chain.shift(data, total);
  chain.endScan(STATE.IDLE);

  const out: Bits = new Uint32Array(wordsFor(bits));
  for (let bit = 0; bit < bits; bit++) writeBits(out, bit, 1, readBits(data, placeOf(bit), 1));
  return hexOfBits(out, bits);
}

/** Returns what came out at TDO, in hex, if anything did. A mistyped value is refused before the first clock. */
export function performStep(chain: JtagChain, step: ManualStep): string | null {
  switch (step.kind) {
    case 'reset':
      chain.reset();
      return null;
    case 'idle':
      chain.moveTo(STATE.IDLE);
      chain.idle(step.clocks);
      return null;
    case 'clock': {
      const { state, tdo } = chain;
      chain.clock(step.tms, step.tdi);
      return state === STATE.DRSHIFT || state === STATE.IRSHIFT ? String(tdo) : null;
    }
    case 'instruction': {
      const opcode =
        OPCODES.get(step.text.trim().toUpperCase()) ??
        parseValue(step.text, IR_BITS, 'an instruction. Give a name such as IDCODE, or an opcode in hex');
      return scan(chain, 'ir', step.index, BigInt(opcode), IR_BITS);
    }
    case 'data':
      return scan(
        chain,
        'dr',
        step.index,
        parseValue(step.text, step.bits, 'a number in hex'),
        step.bits,
        step.reversed,
      );
  }
}
