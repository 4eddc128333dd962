// Every address that people see is the IP core's: it counts through the usable sectors, from the first UFM word.

import { addressIn, contains, offsetIn } from './geometry';
import { spanOf } from './modes';
import { usableSectors, type Part } from './part';

/** Null where the Avalon port does not reach: the ICB, and the pages that the part does not use. */
export function avalonWordOf(part: Part, address: number): number | null {
  const reach = spanOf(usableSectors(part));
  return contains(reach, address) ? offsetIn(reach, address) : null;
}

/** The place in the flash array of an Avalon word. */
export function addressOfAvalonWord(part: Part, word: number): number {
  return addressIn(spanOf(usableSectors(part)), word);
}
