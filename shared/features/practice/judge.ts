import { UfmError } from '../../base/errors';
import { counted, DAYS_PER_YEAR, formatYears, grouped, hex, listed, sum } from '../../base/figures';
import { quoted } from '../../base/names';
import { linkFailure, type Link } from '../../bench/link';
import { wordsDone } from '../../bench/report';
import type { Device } from '../../chip/device';
import { BLANK, differenceOf, isBlank, wordsIn } from '../../chip/flash/words';
import { findSector, pagesOf, wholeArray, type WordRange } from '../../chip/geometry';
import { findSection, ufmOf } from '../../chip/modes';
import { sourceOf } from '../../formats/section-data';
import { changeSince, type Change } from './changes';
import type { Check, CheckOf } from './exercise';
import type { ExerciseSetup } from './exercise-setup';
import { didShortfall, unfinishedErases, type PastJob } from './past-jobs';
import { choiceShortfall, onlyBusShortfall, rebootedShortfall, stayedUpShortfall } from './update-checks';

export interface CheckResult {
  label: string;
  /** Something to leave as it was, as opposed to a goal. */
  keep: boolean;
  met: boolean;
  /** What is wrong and what that cost. Null for a goal that has not been tried, as it would give the answer away. */
  detail: string | null;
}

export interface Verdict {
  /** `spoiled`: what nothing takes back has been done, such as wear, or would have to be, so the exercise must be started again. */
  state: 'open' | 'passed' | 'spoiled';
  checks: CheckResult[];
}

/** A device as it is now, and its jobs since the start, oldest first. */
export interface Evidence {
  device: Device;
  jobs: PastJob[];
  /** That of the bench; null for a device that is not on the chain. */
  link: Link | null;
}

interface Case extends Evidence {
  setup: ExerciseSetup;
  /** The same device at the start. */
  initial: Device;
}

/** Null where the check is met. */
type Shortfall = string | null;

/** Sections are those of the start, since a job may have changed the mode. */
function placeOf(
  initial: Device,
  { section, sector }: Pick<CheckOf<'erased'>, 'section' | 'sector'>,
): WordRange & { name: string } {
  const { geometry } = initial.flash;
  if (section) return findSection(initial.sections, section, initial.name);
  return sector ? findSector(geometry, sector, initial.name) : { ...wholeArray(geometry), name: 'the flash' };
}

function holds({ setup, device, initial }: Case, check: CheckOf<'holds'>): Shortfall {
  const file = setup.read(check.file);
  if (file.kind === 'pof' && file.part.idcode !== device.part.idcode)
    throw new UfmError('wrong-device', `${file.name} is not for the part of ${device.name}.`);
  const { sections, words } = sourceOf(file, initial);
  const named = check.section ? [findSection(sections, check.section, file.name)] : sections;
  for (const place of check.sector ? [placeOf(initial, { sector: check.sector })] : named) {
    const found = device.flash.read(place);
    const difference = differenceOf(found, wordsIn(words, place));
    if (difference)
      return `${place.name} of ${device.name} ${isBlank(found) ? 'is blank' : `differs in ${counted(difference.count, 'word')}`}.`;
  }
  return null;
}

/** For each page of the array. */
function erasesSpent({ device, initial }: Case): number[] {
  return Array.from(device.flash.erases, (erases, page) => erases - initial.flash.erases[page]);
}

function erased(found: Case, check: CheckOf<'erased'>): Shortfall {
  const { device, jobs, initial } = found;
  const place = placeOf(initial, check);
  const spent = erasesSpent(found);
  const excused = unfinishedErases(check.butUnfinished ? jobs : [], device);
  const needless = sum(
    pagesOf(initial.flash.geometry, place).map((page) =>
      Math.max(0, spent[page] - excused[page] - check.atMost),
    ),
  );
  return needless === 0
    ? null
    : `${counted(needless, 'needless page erase')} in ${place.name}. Wear is never given back.`;
}

function changeIn({ device, initial }: Case, check: Check): Change | null {
  if (!('unchanged' in check && check.unchanged)) return null;
  // An image boots by the option bits, which lie outside its section.
  const isImage = check.section !== undefined && check.section !== 'UFM';
  const icb = { ...initial.flash.geometry.icb, name: 'the ICB' };
  return changeSince(initial, device, [placeOf(initial, check), ...(isImage ? [icb] : [])]);
}

function contains(ufm: Uint32Array, { value, from = value }: CheckOf<'contains'>): Shortfall {
  if (Number(from) > Number(value)) throw new UfmError('usage', `"from" is above the value ${value}.`);
  const held = new Set(ufm);
  let missing = Number(from);
  while (held.has(missing)) missing++;
  return missing > Number(value) ? null : `No word of the UFM holds ${hex(missing)}.`;
}

function reachable({ device, link }: Case): Shortfall {
  if (!link) return `${device.name} is not on the chain.`;
  return linkFailure({ devices: [device], ...link }) && `A job cannot reach ${device.name} now.`;
}

function runs({ device: { running, name } }: Case, { image }: CheckOf<'runs'>): Shortfall {
  if (!running) return `${name} runs nothing.`;
  if (running.outdated) return `${name} still runs the design that it loaded before.`;
  return running.source === image || (image === 'flash' && running.source !== 'SRAM')
    ? null
    : `${name} runs from ${running.source}.`;
}

function lasts(found: Case, { records, perDay, years }: CheckOf<'lasts'>): Shortfall {
  const writes = found.jobs
    .filter(({ route }) => route === 'bus')
    .map(({ steps }) => wordsDone(steps, 'program'));
  const written = sum(writes);
  // A script that is mended and run again is not charged with the wear of all its runs.
  const runCount = Math.max(1, writes.filter((words) => words >= records).length);
  const erases = Math.max(...erasesSpent(found));
  const life = (((runCount * records) / erases) * found.device.flash.ratedCycles) / (perDay * DAYS_PER_YEAR);
  if (written < records) return `${grouped(written)} of ${counted(records, 'record')} written so far.`;
  if (erases === 0) return 'No page was erased, so nothing shows how fast they would wear.';
  return life >= years
    ? null
    : `The most worn page took ${counted(erases, 'erase')}. At that rate it lasts ${formatYears(life)}.`;
}

function shortfallOf(found: Case, check: Check): Shortfall {
  const { device, initial, jobs } = found;
  const ufm = device.flash.read(ufmOf(initial.sections));
  switch (check.is) {
    case 'holds':
      return holds(found, check);
    case 'word':
      if (check.address >= ufm.length)
        throw new UfmError('usage', `the UFM of ${device.name} has no word ${check.address}.`);
      return ufm[check.address] === Number(check.value)
        ? null
        : `Word ${hex(check.address, 1)} holds ${hex(ufm[check.address])}.`;
    case 'contains':
      return contains(ufm, check);
    case 'blank': {
      const place = placeOf(initial, check);
      const used = device.flash.read(place).filter((word) => word !== BLANK).length;
      return used <= check.butWords
        ? null
        : `${counted(used, 'word')} of ${place.name} ${used === 1 ? 'is' : 'are'} programmed.`;
    }
    case 'runs':
      return runs(found, check) ?? choiceShortfall(device, check);
    case 'erased':
      return erased(found, check);
    case 'did':
      return didShortfall(jobs, device, check);
    case 'reachable':
      return reachable(found);
    case 'readable':
      return device.isSecured ? `${device.name} is still locked against reading.` : null;
    case 'protected': {
      const open = jobs.findLast(({ route }) => route === 'bus')?.unprotected;
      if (!open) return '';
      return open.length === 0 ? null : `Write protection is still off for ${listed(open)}.`;
    }
    case 'lasts':
      return lasts(found, check);
    case 'onlyBus':
      return onlyBusShortfall(jobs, device);
    case 'rebooted':
      return rebootedShortfall(jobs, check);
    case 'stayedUp':
      return stayedUpShortfall(jobs, check);
  }
}

/** Looks only at the devices and their history, so every right way passes. `evidenceOf` gives null for a device that is gone. */
export function judge(setup: ExerciseSetup, evidenceOf: (index: number) => Evidence | null): Verdict {
  const evidence = setup.devices.map((_, index) => evidenceOf(index));
  let isSpoiled = false;
  const checks = setup.exercise.checks.map((check): CheckResult => {
    const { label, keep, cost } = check;
    const index =
      check.device === undefined ? 0 : setup.devices.findIndex(({ name }) => name === check.device);
    if (index < 0) throw new UfmError('not-found', `${quoted(check.device ?? '')} is not among its devices.`);
    const [initial, now] = [setup.devices[index], evidence[index]];
    if (!now) return { label, keep, met: false, detail: `${initial.name} has been deleted.` };
    const found = { ...now, setup, initial };
    const shortfall = shortfallOf(found, check);
    if (shortfall === null) {
      const change = changeIn(found, check);
      if (change?.needsErase && check.is === 'erased' && check.atMost === 0) isSpoiled = true;
      // The check's `cost` speaks of an erase or of other contents, so it is not added.
      return { label, keep, met: change === null, detail: change?.text ?? null };
    }
    isSpoiled ||= check.is === 'erased' || check.is === 'onlyBus';
    const detail = keep ? `${shortfall} ${cost ?? ''}`.trim() : now.jobs.length > 0 && shortfall;
    return { label, keep, met: false, detail: detail || null };
  });
  return { state: checks.every(({ met }) => met) ? 'passed' : isSpoiled ? 'spoiled' : 'open', checks };
}
