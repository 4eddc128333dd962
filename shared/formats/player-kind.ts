import { charactersOf } from '../base/bytes';
import { UfmError } from '../base/errors';
import { magicOf } from './container';
import { FORMATS, kindNamed, kindsHolding, PLAYER_KINDS, type PlayerKind } from './formats';
import { SourceText } from './source-text';

/** Enough for the licence that Quartus puts first. */
const HEAD_BYTES = 16_384;

/** By the content, or where that shows nothing, by the name. Null for any other file. */
export function playerKindOf(name: string, bytes: Uint8Array): PlayerKind | null {
  const magic = charactersOf(bytes.subarray(0, 4));
  const lines = new SourceText(name, bytes.subarray(0, HEAD_BYTES)).text.split('\n');
  const start = lines
    .filter((line) => !/^\s*(!|'|\/\/|$)/.test(line))
    .join('\n')
    .trimStart();
  const found = PLAYER_KINDS.find((kind) => FORMATS[kind].start.test(FORMATS[kind].isBinary ? magic : start));
  return found ?? kindNamed(PLAYER_KINDS, name) ?? null;
}

/** Raw data can look like anything, and neither a .pof nor a web page becomes a player file by its name. */
export function playerKindUnlessFlashData(name: string, bytes: Uint8Array): PlayerKind | null {
  if (magicOf(bytes) || kindNamed(kindsHolding('raw'), name)) return null;
  return /^\s*</.test(new SourceText(name, bytes.subarray(0, 1024)).text) ? null : playerKindOf(name, bytes);
}

export function notFlashData({ name, kind }: { name: string; kind: PlayerKind }): UfmError {
  return new UfmError(
    'unknown-format',
    `${name} is a ${FORMATS[kind].title} file (.${kind}): a list of JTAG operations, not an image of the flash. ` +
      'Play it with Add File in the Programmer or with "ufm jtag play", and then use the device. ' +
      'Or choose the .pof of the same build.',
  );
}
