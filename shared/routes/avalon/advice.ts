import { hex, listed } from '../../base/figures';
import { diagnosePage } from '../../chip/flash/diagnosis';
import { BLANK } from '../../chip/flash/words';
import type { SectorName } from '../../chip/geometry';
import type { OnChipFlash } from './core';
import type { CoreEvent, Ending } from './core-events';
import { howToOpen, type HiddenSectors } from './hidden-sectors';
import { beatsPerWord } from './parameters';
import { bitsFor } from './ports';
import { CONTROL, fieldOf } from './registers';

// What silicon lets pass in silence, or answers with one bare status bit.

const BAD_ENDINGS: Record<Exclude<Ending, 'done' | 'worn-out'>, string> = {
  reset: 'was cut off by the reset',
  'never-busy': 'failed: the flash never went busy, as with a clock setting below 1.667 MHz',
  'timed-out': 'took longer than the core waits',
  'flash-failed': 'failed in the flash',
};

function refusalAdvice(
  core: OnChipFlash,
  event: Extract<CoreEvent, { type: 'refused' }>,
  hidden: HiddenSectors,
): string {
  const { sector, address } = event;
  const cause = {
    'write-protected': `${sector?.sector} is write-protected. Clear its wp bit first: "unprotect ${sector?.id}"`,
    'read-only': `${sector?.sector} is read-only in this core. ${sector && howToOpen(sector, core.map)}`,
    'out-of-range': `word ${hex(address ?? 0, 1)} is beyond the last one, ${hex(core.map.words - 1, 1)}`,
    'no-such-sector': `the sector IDs of this core are 1 to ${core.map.sectors.length}, and se = 7 asks for a page`,
    'burst-count': `burstcount must be ${beatsPerWord(core.kind)} for a program`,
  }[event.refusal];
  const advice = `The ${event.operation} was refused, and only ${event.operation === 'erase' ? 'es' : 'ws'} = 0 shows it: ${cause}.`;
  if (sector) return advice;
  const blame =
    address === null ? hidden.withId(fieldOf(core.control, CONTROL.se)) : hidden.atAddress(address);
  return `${advice} ${blame}`.trimEnd();
}

function eraseAdvice({ map }: OnChipFlash, address: number): string {
  const own = map.sectorAt(address);
  const sectors = map.sectors.filter(({ image }) => image !== null && image === own?.image);
  if (sectors.length < 2) return 'Erase its page first.';
  return `It is in ${own?.sector}, and one image fills ${listed(sectors.map(({ sector }) => sector))}. Erase each of those sectors first.`;
}

export function adviceOn(core: OnChipFlash, event: CoreEvent, hidden: HiddenSectors): string | null {
  const { flash } = core;
  switch (event.type) {
    case 'read':
      return event.inRange
        ? null
        : `Word ${hex(event.address, 1)} is beyond the last one, ${hex(core.map.words - 1, 1)}. It reads as ones, like blank flash; only rs = 0 tells. ${hidden.atAddress(event.address)}`.trimEnd();
    case 'erase-ignored':
      return 'The erase was asked for while the core was busy, and was dropped without a sign. Poll until idle first.';
    case 'refused':
      return refusalAdvice(core, event, hidden);
    case 'erased':
    case 'programmed': {
      const { ending, cells } = event;
      if (ending === 'worn-out')
        return `The erase failed (es = 0). ${diagnosePage(flash, flash.firstWornPage(cells))}`;
      if (ending !== 'done')
        return `The ${event.type === 'erased' ? 'erase' : 'program'} ${BAD_ENDINGS[ending]}. Trust nothing there until it is erased again.`;
      if (event.type === 'erased' || event.before === BLANK) return null;
      return (
        `Word ${hex(event.address, 1)} was not erased: it held ${hex(event.before)}, and ` +
        (event.after === event.wanted
          ? 'came out right only because no bit had to rise.'
          : `now holds ${hex(event.after)} instead of ${hex(event.wanted)}, although ws = 1.`) +
        ` ${eraseAdvice(core, event.address)}`
      );
    }
  }
}

/** `earlier` holds the addresses of the two accesses before this one. */
export function adviceOnAddress(
  { map }: OnChipFlash,
  address: number,
  earlier: readonly number[],
  hidden: HiddenSectors,
): string | null {
  const width = bitsFor(map.words - 1);
  const notes: string[] = [];
  if (address >= 2 ** width)
    notes.push(
      `${hex(address, 1)} does not fit the ${width} bits of avmm_data_addr, so the core sees ${hex(address % 2 ** width, 1)}.`,
      hidden.atAddress(address),
    );
  const stepsByFour = earlier[0] === address - 8 && earlier[1] === address - 4;
  if (address % 4 === 0 && address / 4 < map.words && (address >= map.words || stepsByFour))
    notes.push(
      `${stepsByFour ? 'These addresses go up by 4' : 'This looks like a byte address'}, but the core counts 32-bit words: byte ${hex(address, 1)} is word ${hex(address / 4, 1)}.`,
    );
  return notes.filter(Boolean).join(' ') || null;
}

export function unprotectedSectors(core: OnChipFlash): SectorName[] {
  const protection = fieldOf(core.control, CONTROL.wp);
  const open = core.map.sectors.filter(
    ({ id, access }) => access === 'read-write' && !(protection & (1 << (id - 1))),
  );
  return open.map(({ sector }) => sector);
}

export function adviceOnProtection(core: OnChipFlash): string | null {
  const open = unprotectedSectors(core);
  if (open.length === 0) return null;
  return `Write protection was left off for ${listed(open)}, so a stray write can change it. End with "protect all".`;
}
