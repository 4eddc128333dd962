import { charactersOf } from '../base/bytes';
import { UfmError } from '../base/errors';
import { extensionOf } from '../base/names';
import { magicOf } from './container';
import { SourceText } from './source-text';

/** Files that hold an algorithm for the JTAG port. They are only recognised here: `shared/jtag` reads them. */
export const PLAYER_KINDS = ['svf', 'jam', 'jbc'] as const;
export type PlayerKind = (typeof PLAYER_KINDS)[number];

export const PLAYER_TITLES: Record<PlayerKind, string> = {
  svf: 'Serial Vector Format',
  jam: 'Jam STAPL',
  jbc: 'Jam Byte-Code',
};

const BYTE_CODE_MAGIC = /^JAM[\0-\t]/;
const SVF_START = /^(FREQUENCY|TRST|END[DI]R|STATE|RUNTEST|[SHT][DI]R|PIOMAP)\b/i;
const STAPL_START = /^(NOTE\s*"|(ACTION|PROCEDURE|DATA)\s+\w+\s*["=;U])/i;
/** Enough for the licence that Quartus puts first. */
const HEAD_BYTES = 16_384;

/** By the content, or where that shows nothing, by the name. Null for any other file. */
export function playerKindOf(name: string, bytes: Uint8Array): PlayerKind | null {
  if (BYTE_CODE_MAGIC.test(charactersOf(bytes.subarray(0, 4)))) return 'jbc';
  const lines = new SourceText(name, bytes.subarray(0, HEAD_BYTES)).text.split('\n');
  const start = lines
    .filter((line) => !/^\s*(!|'|\/\/|$)/.test(line))
    .join('\n')
    .trimStart();
  if (SVF_START.test(start)) return 'svf';
  if (STAPL_START.test(start)) return 'jam';
  return PLAYER_KINDS.find((kind) => kind === extensionOf(name)) ?? null;
}

/** Raw data can look like anything, and neither a .pof nor a web page becomes a player file by its name. */
export function playerKindUnlessFlashData(name: string, bytes: Uint8Array): PlayerKind | null {
  if (magicOf(bytes) || ['bin', 'rpd'].includes(extensionOf(name))) return null;
  return /^\s*</.test(new SourceText(name, bytes.subarray(0, 1024)).text) ? null : playerKindOf(name, bytes);
}

export function notFlashData({ name, kind }: { name: string; kind: PlayerKind }): UfmError {
  return new UfmError(
    'unknown-format',
    `${name} is a ${PLAYER_TITLES[kind]} file (.${kind}): a list of JTAG operations, not an image of the flash. ` +
      'Play it with Add File in the Programmer or with "ufm jtag play", and then use the device. ' +
      'Or choose the .pof of the same build.',
  );
}
