import { utf8Of } from '../../../base/bytes';
import { crc16 } from '../../../base/crc16';
import { hexDigits } from '../../../base/figures';

const CARRIAGE_RETURN = 0x0d;

/** The bytes that a CRC covers: those before its keyword, less carriage returns. Null for UTF-16. */
function coveredBytes(bytes: Uint8Array): Uint8Array | null {
  const text = new TextDecoder('latin1').decode(bytes);
  const keyword = [...text.matchAll(/\bCRC\s+[\dA-F]{1,4}\s*;/gi)].at(-1);
  return keyword ? bytes.subarray(0, keyword.index).filter((byte) => byte !== CARRIAGE_RETURN) : null;
}

/**
 * The CRC of a STAPL file, whose `text` up to the keyword has been decoded. An editor may have saved it in another
 * encoding than the one in which it was summed, so whichever form gives the `stated` value is taken.
 */
export function staplCrc(text: string, bytes: Uint8Array, stated: number): number {
  const utf8 = utf8Of(text);
  if (crc16(utf8) === stated) return stated;
  const asLatin = crc16(new Uint8Array(text.length).map((_, index) => text.charCodeAt(index)));
  return asLatin === stated ? stated : crc16(coveredBytes(bytes) ?? utf8);
}

/** The vendor's players report a wrong CRC and carry on, which lets people edit a file. */
export function crcWarning(name: string, stated: number, actual: number): string {
  return `CRC mismatch: ${name} states ${hexDigits(stated, 4)}, but its contents give ${hexDigits(actual, 4)}. It was edited or damaged.`;
}
