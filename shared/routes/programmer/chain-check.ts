import { counted, listed } from '../../base/figures';
import { linkFailure } from '../../bench/link';
import { FAILURES, type Failure } from '../../bench/messages';
import type { Device } from '../../chip/device';
import { describeMode, SECTION_NAMES, type SectionName } from '../../chip/modes';
import { hasFeaturesOf, parsePart } from '../../chip/part';
import type { PlayerFile } from '../jtag/player-file';
import { isPlayerFile } from '../jtag/read-player-file';
import { describeRow, idcodeAdvice, tableAdvice } from './chain-advice';
import { hasIdcodeOf, max10Rows, type Listing } from './chain-fit';
import type { ChainRow, JobRequest } from './job';
import { hasWork, partOfFile } from './row-file';
import { isTicked } from './ticks';

type Pairing = Listing & { device: Device | undefined };

/** As the Programmer pairs them: the first row with the first device, and so on. */
export function pairWithDevices(rows: readonly ChainRow[], devices: readonly Device[]): Pairing[] {
  return max10Rows(rows).map((listing, index) => ({ ...listing, device: devices.at(index) }));
}

function lengthFailure({ rows, devices }: JobRequest, pairings: Pairing[]): Failure | null {
  if (pairings.length === devices.length) return null;
  return FAILURES.chainLength(
    rows.length,
    rows.length - pairings.length + devices.length,
    `The table lists ${counted(pairings.length, 'MAX 10 device')}, but the chain holds ` +
      `${listed(devices.map(({ part }) => part.name))}. ${tableAdvice(rows, devices)}`,
  );
}

function chainFileFailure({ devices, rows }: JobRequest, file: PlayerFile): Failure | null {
  if (file.devices === 1) return null;
  const made = `${file.name} was made for a chain of ${file.devices} devices`;
  if (file.devices !== devices.length) {
    return FAILURES.chainFile(
      `${made}, and the bench has ${counted(devices.length, 'MAX 10 device')}. Wire up that chain, or use a file made for one device.`,
    );
  }
  return rows.filter(hasWork).length > 1
    ? FAILURES.chainFile(`${made} and works on all of them. Clear the ticks of the other rows.`)
    : null;
}

/** Examine goes by the device's own sections, and so does every operation of a row without a file. */
function lackingSection({ file, ticks }: ChainRow, { sections }: Device): SectionName | undefined {
  const isAsked = (name: SectionName): boolean =>
    ticks[name]?.some(
      (operation) => (!file || operation === 'examine') && !isTicked(ticks, 'file', operation),
    ) ?? false;
  return SECTION_NAMES.find((name) => isAsked(name) && !sections.some((section) => section.name === name));
}

function deviceFailure(request: JobRequest, position: number, row: ChainRow, device: Device): Failure | null {
  const expected = parsePart(row.partName);
  const { part, name } = device;
  const clash = `${describeRow(request.rows, { position, row })}, but ${name} is a ${part.code}`;
  if (!hasIdcodeOf(row, device)) {
    return FAILURES.wrongIdcode(
      position,
      expected.idcode,
      part.idcode,
      `${clash}. The flash is left as it is. ${idcodeAdvice(request.rows, request.devices, { position, row })}`,
    );
  }
  if (!hasWork(row)) return null;
  // A player file makes the remaining checks itself.
  if (isPlayerFile(row.file)) return chainFileFailure(request, row.file);
  if (partOfFile(row.file) && !hasFeaturesOf(part, expected)) {
    return FAILURES.wrongVariant(
      position,
      expected.variant,
      part.variant,
      `${clash}. They share an ID code, but a ${part.variant} part lacks features of the ${expected.variant} one. ` +
        `The flash is left as it is. Build the design for ${part.name}.`,
    );
  }
  const lacking = lackingSection(row, device);
  if (lacking) {
    return FAILURES.noSection(
      position,
      lacking,
      `${name} is set to ${describeMode(device.configuration.mode)}, so it has no ${lacking}. ` +
        `Tick ${listed(
          device.sections.map((section) => section.name),
          'or',
        )}, or the whole flash.`,
    );
  }
  if (request.realTimeIsp && !device.running && row.file?.kind !== 'sof') {
    return FAILURES.notRunning(
      position,
      `Real-time ISP works behind a running design, and ${name} runs none. Turn real-time ISP off for this job.`,
    );
  }
  return null;
}

/** The checks that come before any device is touched. */
export function chainFailure(request: JobRequest): Failure | null {
  const pairings = pairWithDevices(request.rows, request.devices);
  let failure = linkFailure(request) ?? lengthFailure(request, pairings);
  for (const { position, row, device } of pairings) {
    if (device) failure ??= deviceFailure(request, position, row, device);
  }
  return failure;
}
