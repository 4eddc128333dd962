import type { Part } from '../chip/part';
import { TAG, arrayDataOf, partNamedIn, usercodeOf, type Container } from './container';

/** An SRAM Object File. Its bitstream is not understood, only whom it is for. */
export interface Sof {
  part: Part;
  /** The one in the build's assembler report. Null for a practice file, which has no bitstream. */
  checksum: number | null;
  usercode: number | null;
}

function checksumOf({ packets }: Container): number | null {
  const arrays = [TAG.flash, TAG.sramExtra].flatMap((tag) => arrayDataOf(packets, tag) ?? []);
  if (arrays.length === 0) return null;
  let total = 0;
  for (const bytes of arrays) for (let index = 0; index < bytes.length; index++) total += bytes[index];
  return total >>> 0;
}

export function readSof(fileName: string, container: Container): Sof {
  return {
    part: partNamedIn(fileName, container),
    checksum: checksumOf(container),
    usercode: usercodeOf(container.packets),
  };
}
