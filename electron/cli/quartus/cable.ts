import type { ErrorCode } from '@shared/base/errors';
import { hexDigits } from '@shared/base/figures';
import { folded, printable, quoted } from '@shared/base/names';
import { CABLE_CLOCKS, CABLE_NAMES, type CableName } from '@shared/bench/cables';
import { FAILURES, type Failure } from '@shared/bench/messages';
import { dieOf } from '@shared/chip/dies';
import { shortName, type Part } from '@shared/chip/part';
import type { ProgrammerSettings } from '@shared/routes/programmer/setup';
import type { Service } from '../../service/service';

const [BLASTER, BLASTER_II] = CABLE_NAMES;

/** The names that scripts use, boards' built-in cables among them: in lower case, without the port or any spacing. */
const SPELLINGS: [RegExp, CableName][] = [
  [/usbblaster(ii|2)|deca$|max10.*kit|downloadcableii$/, BLASTER_II],
  [/(usb|ftdi|mpsse)blaster|downloadcable$/, BLASTER],
];

export const NO_HARDWARE = 'No JTAG hardware available';

/** The JTAG server's own numbers, which only the command line shows. */
const SCAN_ERRORS: Partial<Record<ErrorCode, number>> = {
  'no-power': 87,
  'broken-chain': 87,
  'no-permission': 89,
};

/** The bench has one cable, number 1: the window's, or else a USB-Blaster. */
function benchCable({ cable }: ProgrammerSettings): CableName {
  return cable ?? BLASTER;
}

/** Naming a cable plugs that one in. Its port differs from machine to machine, so any will do. */
export function findCable(settings: ProgrammerSettings, text = '1'): CableName | undefined {
  const name = folded(text.split('[')[0].replace(/ on \S+\s*$/, ''));
  return name === '1' ? benchCable(settings) : SPELLINGS.find(([pattern]) => pattern.test(name))?.[1];
}

/** A script that names its board's own cable may look for that name in the output. */
export function cableNameAsGiven(cable: CableName, text = '1'): string {
  const isOurs = text.trim() === '1' || folded(cable).startsWith(`${folded(text)}[`);
  return isOurs ? cable : printable(text.trim());
}

/** What `quartus_pgm -l` and `quartus_jli -n` print. */
export function cableList({ bench, table }: Service): string[] {
  if (bench.visibleFaults.noCable) return [NO_HARDWARE];
  return [`1) ${benchCable(table.setup.settings)}`];
}

export function noSuchCable(text = ''): Failure {
  return FAILURES.noCable(`There is no cable ${quoted(text)}. Use 1, USB-Blaster or USB-BlasterII.`);
}

export function clockOf(settings: ProgrammerSettings, cable: CableName): number {
  return cable === settings.cable ? settings.tckHz : CABLE_CLOCKS[cable][0];
}

/** `10M08SA(.|ES)/10M08SC`: the parts that answer with one ID code. */
function namesOfIdcode(part: Part): string {
  const stem = part.code.slice(0, 6);
  if (dieOf(part).isCompactOnly || shortName(part).endsWith('D')) return shortName(part);
  return `${stem}A(.|ES)/${stem}C`;
}

export function deviceLine(part: Part): string {
  return `  ${hexDigits(part.idcode)}   ${namesOfIdcode(part)}`;
}

export function scanChain({ bench }: Service): { parts: Part[]; failure: Failure | null } {
  const { parts, failure } = bench.scan();
  if (!failure) return { parts, failure };
  const number = SCAN_ERRORS[failure.code];
  const scanError = number && { id: 213019, text: `Can't scan JTAG chain. Error code ${number}.` };
  return {
    parts: [],
    failure: scanError ? { ...failure, message: { ...failure.message, ...scanError } } : failure,
  };
}
