import { UfmError } from '../../base/errors';
import { listExtensions, PLAYER_KINDS, type PlayerKind, type ReadOptions } from '../../formats/formats';
import { playerKindOf, playerKindUnlessFlashData } from '../../formats/player-kind';
import { checkUsable, readFlashFile, withNameWarning, type FlashFile } from '../../formats/read-file';
import { readStapl } from './jam/stapl';
import { readByteCode } from './jbc/byte-code';
import type { PlayerFile } from './player-file';
import { readSvf } from './svf/svf';

/** What a row of the Programmer takes. */
export type AnyFile = FlashFile | PlayerFile;

const READERS: Record<PlayerKind, (name: string, bytes: Uint8Array) => PlayerFile> = {
  svf: readSvf,
  jam: readStapl,
  jbc: readByteCode,
};

export function readPlayerFile(name: string, bytes: Uint8Array): PlayerFile {
  checkUsable(name, bytes);
  const kind = playerKindOf(name, bytes);
  if (kind) return withNameWarning(READERS[kind](name, bytes));
  throw new UfmError(
    'unknown-format',
    `${name} is no ${listExtensions(PLAYER_KINDS)}. For a .pof, use the Programmer or "ufm program".`,
  );
}

export function isPlayerFile(file: AnyFile | null): file is PlayerFile {
  return PLAYER_KINDS.some((kind) => kind === file?.kind);
}

export function readAnyFile(name: string, bytes: Uint8Array, options?: ReadOptions): AnyFile {
  return playerKindUnlessFlashData(name, bytes)
    ? readPlayerFile(name, bytes)
    : readFlashFile(name, bytes, options);
}
