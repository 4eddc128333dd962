import type { ProgrammerOperation, StepSection } from '../../bench/report';
import { dieOf } from '../../chip/dies';
import { sectorsIn, type Geometry, type WordRange } from '../../chip/geometry';
import { bitstreamBytes } from '../../chip/image/bitstream';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '../../chip/timing';
import { ADDRESS_BITS, IR_BITS } from '../jtag/instructions';
import type { JobRequest } from './job';

// Observed in the .svf and .jam files that Quartus writes.
export const WORDS_PER_ADDRESS = 512;
export const ENTER_ISP_SECONDS = 0.01;
export const LEAVE_ISP_SECONDS = 0.001;

/** From Run-Test/Idle to Shift and back. */
const DATA_SCAN_CLOCKS = 5;
const INSTRUCTION_SCAN_CLOCKS = 6;

/** What one erase command clears at a time: the whole chip, or each sector of a section. */
export function eraseUnits(geometry: Geometry, section: StepSection, range: WordRange): WordRange[] {
  return section === 'ALL' ? [range] : sectorsIn(geometry, range);
}

/** The flash's own time plus the shifts at the chosen TCK. Each other device of the chain lengthens every scan. */
export function stepSeconds(
  request: JobRequest,
  geometry: Geometry,
  operation: Exclude<ProgrammerOperation, 'play'>,
  section: StepSection,
  range: WordRange,
): number {
  const chainLength = request.rows.length;
  const dataScan = (bits: number): number => (bits + chainLength - 1 + DATA_SCAN_CLOCKS) / request.tckHz;
  const instruction = (IR_BITS * chainLength + INSTRUCTION_SCAN_CLOCKS) / request.tckHz;
  const addressedCommand = 2 * instruction + dataScan(ADDRESS_BITS);
  const shifts = range.length * dataScan(32) + Math.ceil(range.length / WORDS_PER_ADDRESS) * addressedCommand;
  const programWord = WORD_PROGRAM_SECONDS[request.timing];

  switch (operation) {
    case 'enter-isp':
      return 2 * instruction + dataScan(32) + ENTER_ISP_SECONDS;
    case 'leave-isp':
      return instruction + LEAVE_ISP_SECONDS;
    case 'erase':
      return eraseUnits(geometry, section, range).length * (addressedCommand + ERASE_SECONDS);
    case 'program':
      return shifts + range.length * programWord;
    case 'secure':
      return addressedCommand + dataScan(32) + programWord;
    case 'configure':
      return 3 * instruction + dataScan(bitstreamBytes(dieOf(geometry)) * 8);
    case 'blank-check':
    case 'verify':
    case 'examine':
      return shifts;
  }
}
