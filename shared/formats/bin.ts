import { charactersOf } from '../base/bytes';
import { contentsOfBytes, type ContentsReading } from './contents';

export function readBin(name: string, bytes: Uint8Array): ContentsReading {
  const looksLikeHex = /^:[0-9a-f]{10,}\r?\n/i.test(charactersOf(bytes.subarray(0, 600)));
  const warnings = looksLikeHex
    ? [`${name} looks like Intel HEX, but was read as raw bytes. Name it .hex to decode it.`]
    : [];
  return { contents: contentsOfBytes(bytes), dialect: 'little-endian words', warnings };
}
