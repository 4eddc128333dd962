import { counted, grouped, hex } from '../../base/figures';
import { dieOf } from '../../chip/dies';
import { hexOfBits } from './bits';
import type { JtagChain } from './chain';
import { INSTRUCTION, IR_BITS } from './instructions';
import { STATE } from './states';
import { explainWord } from './word-text';

/** The figures of a message about the `index`th word of a scan, in which TDO was not as expected. */
export function describeDifference(
  scanBits: number,
  index: number,
  words: [expected: number, found: number, mask: number],
): { place: string; values: string; mask: string } {
  const count = Math.min(32, scanBits - 32 * index);
  const [expected, found, mask] = words.map((word) => hexOfBits(Uint32Array.of(word), count));
  const place = scanBits > 32 ? ` in bits ${grouped(32 * index + count - 1)} to ${grouped(32 * index)}` : '';
  return { place, values: `expected ${expected}, found ${found}`, mask };
}

/** An instruction of the wrong length explains whatever goes wrong after it. Null where the length is right. */
export function explainWrongChain({ taps }: JtagChain, instructionBits: number): string | null {
  if (instructionBits === taps.length * IR_BITS) return null;
  const cause = `The last instruction had ${counted(instructionBits, 'bit')}, where each MAX 10 takes ${IR_BITS}`;
  return instructionBits % IR_BITS === 0
    ? `${cause}: the file is for a chain of ${counted(instructionBits / IR_BITS, 'device')}, not of ${taps.length}. Play it on that chain.`
    : `${cause}: the file is for another family of chips, or a chain with one. Use a file made for MAX 10 devices alone.`;
}

/** What the data scan that has just been shifted was reading, in plain words. Empty where there is nothing to add. */
export function explainMismatch(chain: JtagChain): string {
  const tap = chain.taps.find(({ instruction }) => instruction !== INSTRUCTION.BYPASS);
  if (!tap || chain.state >= STATE.IRSELECT) return '';
  const { name, part, flash } = tap.device;
  if (tap.instruction === INSTRUCTION.IDCODE)
    return `That is the IDCODE of ${name}, a ${part.name}: the file is for another device or chain.`;
  if (tap.instruction === INSTRUCTION.DSM_VERIFY)
    return `${name} reports that its last erase or program failed.`;
  if (tap.instruction === INSTRUCTION.CHECK_STATUS)
    return `${name} did not take the bitstream: ${tap.streamFault ?? 'none was shifted in'}.`;
  if (tap.instruction !== INSTRUCTION.ISC_READ) return '';
  // Update-DR has moved the address on, unless the scan is still in its register.
  const address = tap.address - (chain.state >= STATE.DRSHIFT && chain.state <= STATE.DREXIT2 ? 0 : 1);
  if (address === dieOf(part).featureAddress)
    return `That is the feature word of ${name}, a ${part.variant} part: the file is for a richer variant.`;
  if (address < 0 || address >= flash.words.length)
    return `Word ${hex(Math.max(0, address), 5)} is not in the flash of ${name}, a ${part.name}: the file is for another density.`;
  return explainWord(tap.device, address);
}
