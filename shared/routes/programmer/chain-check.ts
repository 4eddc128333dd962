import { counted, listed } from '../../base/figures';
import { linkFailure } from '../../bench/link';
import { FAILURES, type Failure } from '../../bench/messages';
import type { Device } from '../../chip/device';
import { describeMode, SECTION_NAMES, type SectionName } from '../../chip/modes';
import { hasFeaturesOf, isMax10Name, parsePart } from '../../chip/part';
import type { PlayerFile } from '../jtag/player-file';
import { isPlayerFile } from '../jtag/read-player-file';
import type { ChainRow, JobRequest } from './job';
import { hasWork, partOfFile } from './row-file';
import { isTicked } from './ticks';

interface Pairing {
  position: number;
  row: ChainRow;
  device: Device | undefined;
}

/** The bench holds MAX 10 devices only, so rows of other families are taken as present and skipped. */
export function pairWithDevices(rows: readonly ChainRow[], devices: readonly Device[]): Pairing[] {
  return rows
    .map((row, index) => ({ position: index + 1, row }))
    .filter(({ row }) => isMax10Name(row.partName))
    .map((listing, index) => ({ ...listing, device: devices.at(index) }));
}

function describeRow({ file, partName }: ChainRow): string {
  const part = partOfFile(file);
  return file && part ? `${file.name} is for a ${part.code}` : `The row is for a ${partName}`;
}

function lengthFailure({ rows, devices }: JobRequest, pairings: Pairing[]): Failure | null {
  if (pairings.length === devices.length) return null;
  const extra = pairings.at(devices.length);
  const cure = extra
    ? `${describeRow(extra.row)} and has no device. Delete that row, or put its device on the bench.`
    : 'Every device needs a row, even one that is left alone. Use Auto Detect or Add Device.';
  return FAILURES.chainLength(
    rows.length,
    rows.length - pairings.length + devices.length,
    `The table lists ${counted(pairings.length, 'MAX 10 device')}, but the chain holds ` +
      `${listed(devices.map(({ part }) => part.name))}. ${cure}`,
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
  const clash = `${describeRow(row)}, but ${name} is a ${part.code}`;
  if (expected.idcode !== part.idcode) {
    const fitting = request.devices.find((other) => other.part.idcode === expected.idcode);
    const cure = fitting
      ? `Such a device, ${fitting.name}, is elsewhere in the chain: give the file its row, or its number after an @ in "ufm pgm".`
      : `Use a file built for ${part.name}, or a ${expected.name} device.`;
    return FAILURES.wrongIdcode(
      position,
      expected.idcode,
      part.idcode,
      `${clash}. The flash is left as it is. ${cure}`,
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
