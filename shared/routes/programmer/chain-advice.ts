// What to do about a table that does not fit the chain.

import { listed } from '../../base/figures';
import type { Device } from '../../chip/device';
import { hasFeaturesOf } from '../../chip/part';
import { fitToChain, hasIdcodeOf, max10Rows, type ChainFit, type Listing } from './chain-fit';
import type { ChainRow } from './job';
import { partOfFile } from './row-file';

/** A device that the table asks for, and the bench lacks. */
export interface MissingDevice {
  partName: string;
  /** Whether other rows need devices that are on the chain now. */
  joinsChain: boolean;
}

export function describeRow(rows: readonly ChainRow[], { position, row }: Listing): string {
  const part = partOfFile(row.file);
  if (!row.file || !part)
    return `${rows.length > 1 ? `Row ${position}` : 'The row'} is for a ${row.partName}`;
  return `${row.file.name}${rows.length > 1 ? ` in row ${position}` : ''} is for a ${part.code}`;
}

function spareRowAdvice(rows: readonly ChainRow[], spareRows: readonly Listing[]): string[] {
  if (spareRows.length === 0) return [];
  const numbers = listed(spareRows.map(({ position }) => String(position)));
  const cure = spareRows.length > 1 ? `rows ${numbers}, or put their devices` : 'that row, or put its device';
  return [
    ...spareRows.map((listing) => `${describeRow(rows, listing)} and has no device.`),
    `Delete ${cure} on the bench.`,
  ];
}

function unlistedAdvice(unlisted: readonly Device[]): string[] {
  if (unlisted.length === 0) return [];
  const names = listed(unlisted.map(({ name, part }) => `${name} (${part.name})`));
  return [
    `${names} ${unlisted.length > 1 ? 'have' : 'has'} no row.`,
    'Every device needs a row, even one that is left alone. Use Auto Detect or Add Device.',
  ];
}

/** It names rows by their files or parts, since deleting and moving change their numbers. */
function orderAdvice({ matched }: ChainFit, devices: readonly Device[]): string[] {
  const wanted = devices.map((device) => matched.find((match) => match.device === device));
  // Add Device puts its row last.
  const positions = wanted.map((match) => match?.position ?? Infinity);
  if (positions.every((position, index) => position >= (positions[index - 1] ?? 0))) return [];
  const names = wanted.map(
    (match, index) => match?.row.file?.name ?? match?.row.partName ?? devices[index].part.name,
  );
  return [`With Up and Down, put the rows in the order of the chain: ${names.join(', ')}.`];
}

/** All that it takes to make the table fit the chain. */
export function tableAdvice(rows: readonly ChainRow[], devices: readonly Device[]): string {
  const fit = fitToChain(rows, devices);
  return [
    ...spareRowAdvice(rows, fit.spareRows),
    ...unlistedAdvice(fit.unlisted),
    ...orderAdvice(fit, devices),
  ].join(' ');
}

/** For a table of the right length, whose first wrong ID code is that of `misfit`. */
export function idcodeAdvice(rows: readonly ChainRow[], devices: readonly Device[], misfit: Listing): string {
  const pairs = max10Rows(rows).map((listing, index) => ({ ...listing, device: devices[index] }));
  const misfits = pairs.filter(({ row, device }) => !hasIdcodeOf(row, device));
  if (misfits.length > 1 || !misfit.row.file) return tableAdvice(rows, devices);
  const free = pairs.find(({ row, device }) => !row.file && hasIdcodeOf(misfit.row, device));
  return free
    ? `Such a device, ${free.device.name}, is elsewhere in the chain: give the file row ${free.position}, ` +
        `or write @${free.position} after its name in "ufm pgm".`
    : `Use a file built for ${misfits[0].device.part.name}, or a ${misfit.row.partName} device.`;
}

/** The first that a row's file is for. */
export function missingDevice(rows: readonly ChainRow[], devices: readonly Device[]): MissingDevice | null {
  const { matched, spareRows } = fitToChain(rows, devices);
  const spare = spareRows.find(({ row }) => row.file);
  const wrongVariant = matched.find(({ row, device }) => {
    const part = partOfFile(row.file);
    return part && !hasFeaturesOf(device.part, part);
  });
  const wanting = spare ?? wrongVariant;
  return wanting
    ? { partName: wanting.row.partName, joinsChain: matched.some((match) => match !== wanting) }
    : null;
}
