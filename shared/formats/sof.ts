import { viewOf } from '../base/bytes';
import { usedLength, wordsFromBytes } from '../chip/flash/words';
import { modesOf, type Mode } from '../chip/modes';
import type { Part } from '../chip/part';
import { arrayDataOf, partNamedIn, payloadOf, TAG, usercodeOf, type Container } from './container';

/** An SRAM Object File. Its bitstream is not understood, only whom it is for and what its .pof will be. */
export interface Sof {
  part: Part;
  /** The one in the build's assembler report. Null for a practice file, which has no bitstream. */
  checksum: number | null;
  usercode: number | null;
  /** Null where it states none that its part has. */
  mode: Mode | null;
  /** What the UFM starts with. It may be longer than the UFM, and is empty where all of it is blank. */
  ufm: Uint32Array;
}

const MODE_NUMBERS: Record<Mode, number> = {
  'single-uncompressed': 0x0f,
  'single-uncompressed-meminit': 0x10,
  'single-compressed': 0x11,
  'single-compressed-meminit': 0x12,
  'dual-compressed': 0x13,
};

function modeOf(part: Part, { packets }: Container): Mode | null {
  const payload = payloadOf(packets, TAG.mode);
  const number = payload?.length === 4 ? viewOf(payload).getUint32(0, true) : null;
  return modesOf(part).find((mode) => MODE_NUMBERS[mode] === number) ?? null;
}

function checksumOf({ packets }: Container): number | null {
  const arrays = [TAG.flash, TAG.sramExtra].flatMap((tag) => arrayDataOf(packets, tag) ?? []);
  if (arrays.length === 0) return null;
  let total = 0;
  for (const bytes of arrays) for (let index = 0; index < bytes.length; index++) total += bytes[index];
  return total >>> 0;
}

export function readSof(fileName: string, container: Container): Sof {
  const part = partNamedIn(fileName, container);
  const ufm = wordsFromBytes(arrayDataOf(container.packets, TAG.ufmData) ?? new Uint8Array());
  return {
    part,
    mode: modeOf(part, container),
    ufm: ufm.subarray(0, usedLength(ufm)),
    checksum: checksumOf(container),
    usercode: usercodeOf(container.packets),
  };
}
