// What can happen to an image on its way to a board.

import { UfmError } from '../../base/errors';
import { extensionOf } from '../../base/names';

export const DAMAGES = ['flipped-bit', 'cut-short'] as const;

const BLANK_BYTE = 0xff;

export function damaged(name: string, bytes: Uint8Array, how: (typeof DAMAGES)[number]): Uint8Array {
  // The other formats have checks of their own, and would not be read at all.
  if (extensionOf(name) !== 'rpd')
    throw new UfmError('usage', `only an .rpd can be damaged, and ${name} is none.`);
  // Harm to the blank end of a section would go unnoticed.
  const usedWords = Math.ceil((bytes.findLastIndex((byte) => byte !== BLANK_BYTE) + 1) / 4);
  const middle = Math.floor(usedWords / 2) * 4;
  if (how === 'cut-short') return bytes.slice(0, middle);
  return bytes.map((byte, index) => (index === middle ? byte ^ 1 : byte));
}
