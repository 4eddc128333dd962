import { hex } from '../../base/figures';
import { avalonWordOf } from '../../chip/avalon-address';
import type { Device } from '../../chip/device';
import { diagnosePage } from '../../chip/flash/diagnosis';
import { pageAt, pageName } from '../../chip/geometry';

/** Where a word that differs lies, and what is known against its page. */
export function explainWord({ name, part, flash }: Device, address: number): string {
  const page = pageAt(flash.geometry, address);
  const word = avalonWordOf(part, address);
  const avalon = word === null ? '' : `, Avalon word ${hex(word, 5)}`;
  return `That is word ${hex(address, 5)} of ${name} (${pageName(flash.geometry, page)}${avalon}). ${diagnosePage(flash, page) ?? ''}`.trimEnd();
}
