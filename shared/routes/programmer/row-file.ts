import { UfmError } from '../../base/errors';
import { printable } from '../../base/names';
import { ufmOf, type Section } from '../../chip/modes';
import { isMax10Name, tryParsePart, type Part } from '../../chip/part';
import { scopeOf, wholeFlashIn } from '../../formats/file-images';
import { checksumOf } from '../../formats/flash-image';
import { isContentFile, type ContentFile, type PofFile } from '../../formats/read-file';
import type { PlayerFile } from '../jtag/player-file';
import { isPlayerFile, type AnyFile } from '../jtag/read-player-file';
import { actionOffer, actionRefusal } from './actions';
import type { ChainRow } from './job';
import { hasTicks, tickRefusal, type Operation, type RowContent } from './ticks';

// What a row of the Programmer makes of its file, whichever kind that is.

/** A note of a file for several devices has a value for each. */
function noteValues({ notes }: PlayerFile, key: string): string[] {
  return (notes.get(key) ?? '').split(/[\s,]+/).filter(Boolean);
}

function notedNumber(file: PlayerFile, key: string): number | null {
  const values = noteValues(file, key);
  return values.length === 1 && /^[\da-f]{1,8}$/i.test(values[0]) ? parseInt(values[0], 16) : null;
}

/** The devices that a file names, from TDI to TDO. None unless it names each of them as a MAX 10. */
export function partsOfFile(file: AnyFile): Part[] {
  if (!isPlayerFile(file)) return isContentFile(file) ? [] : [file.part];
  const parts = noteValues(file, 'DEVICE').flatMap((name) => tryParsePart(name) ?? []);
  return parts.length === file.devices ? parts : [];
}

/** Null where the file goes with whatever device its row has. */
export function partOfFile(file: AnyFile | null): Part | null {
  const parts = file ? partsOfFile(file) : [];
  return parts.length === 1 ? parts[0] : null;
}

/** Other readers refuse another family themselves. A player file only mentions it in a note. */
export function forMax10(file: AnyFile): AnyFile {
  const names = isPlayerFile(file) ? noteValues(file, 'DEVICE') : [];
  if (names.length === 0 || names.some((name) => isMax10Name(name) || /^MAX/i.test(name))) return file;
  throw new UfmError(
    'other-family',
    `${file.name} is a .${file.kind} for ${printable(names.join(' ').slice(0, 100))}, not for a MAX 10. Choose the file of a MAX 10 project.`,
  );
}

/** The table asks at every change, and a sum over a whole 10M50 takes milliseconds. */
const checksums = new WeakMap<AnyFile, number>();

export function checksumOfFile(file: AnyFile): number | null {
  if (isPlayerFile(file)) return notedNumber(file, 'CHECKSUM');
  if (file.kind === 'sof') return file.checksum;
  const checksum = checksums.get(file) ?? checksumOf(file.kind === 'pof' ? file.words : file.contents.words);
  checksums.set(file, checksum);
  return checksum;
}

export function usercodeOfFile(file: AnyFile): number | null {
  if (isPlayerFile(file)) return notedNumber(file, 'USERCODE');
  return isContentFile(file) ? null : file.usercode;
}

/** The lines under a file. `own` are the sections of its device. */
export function sectionsOfFile(file: PofFile | ContentFile, own: readonly Section[]): readonly Section[] {
  if (file.kind !== 'pof' && scopeOf(file) === 'data') return [ufmOf(own)];
  return wholeFlashIn(file)?.sections ?? own;
}

export function contentOf(partName: string, file: AnyFile | null): RowContent {
  if (!isMax10Name(partName)) return 'foreign';
  if (!file) return 'nothing';
  if (isPlayerFile(file)) return 'algorithm';
  if (isContentFile(file)) return 'ufm';
  return file.kind === 'sof' ? 'sram' : 'flash';
}

/** Why a column cannot be ticked on a row with this file, or null where it can. */
export function refusalOnRow(content: RowContent, file: AnyFile | null, operation: Operation): string | null {
  return tickRefusal(content, operation) ?? (isPlayerFile(file) ? actionRefusal(file, operation) : null);
}

export function hasWork({ file, ticks, choice = {} }: ChainRow): boolean {
  return hasTicks(ticks) || (isPlayerFile(file) && actionOffer(file, ticks, choice).action !== null);
}
