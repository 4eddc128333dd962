import type { Device } from '../../chip/device';
import { differenceOf, isBlank } from '../../chip/flash/words';
import { pagesOf } from '../../chip/geometry';
import type { Section } from '../../chip/modes';

/** How a flash differs after a job. Sections are those from before it, but for `written`. */
export interface FlashChange {
  erasedPages: number[];
  erased: Section[];
  kept: Section[];
  /** The job may set another mode, so these are among the sections that result. */
  written: Section[];
  /** Whether any section is erased only in part. */
  isPartlyErased: boolean;
}

export function changeBetween(before: Device, after: Device): FlashChange {
  const { flash } = before;
  const isPageErased = (page: number): boolean => after.flash.erases[page] > flash.erases[page];
  const isErased = (section: Section): boolean => pagesOf(flash.geometry, section).some(isPageErased);
  const isTouched = (section: Section): boolean =>
    isErased(section) || differenceOf(flash.read(section), after.flash.read(section)) !== null;
  const erased = before.sections.filter(isErased);
  return {
    erasedPages: [...flash.erases.keys()].filter(isPageErased),
    erased,
    kept: before.sections.filter((section) => !isTouched(section)),
    written: after.sections.filter((section) => isTouched(section) && !isBlank(after.flash.read(section))),
    isPartlyErased: erased.some((section) => !pagesOf(flash.geometry, section).every(isPageErased)),
  };
}
