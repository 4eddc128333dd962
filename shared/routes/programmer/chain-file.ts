import { UfmError, messageOf } from '../../base/errors';
import { listed, sum } from '../../base/figures';
import { shownName } from '../../base/names';
import { SECTION_NAMES, type SectionName } from '../../chip/modes';
import { isMax10Name, parsePart } from '../../chip/part';
import type { Cdf, CdfDevice } from '../../formats/cdf';
import type { AnyFile } from '../jtag/read-player-file';
import { MAX_CHAIN_LENGTH } from './setup';
import { OPERATIONS, type Operation, type Ticks } from './ticks';

// Between the masks of a .cdf and the Programmer's ticks.

/** Erase rests on one sighting. The bits of Security Bit and ISP CLAMP are not known. */
const MASK_BITS: Partial<Record<Operation, number>> = {
  program: 1,
  verify: 2,
  'blank-check': 4,
  examine: 8,
  erase: 128,
};

/** The lines that a number of child masks stand for. A single one goes with a file of UFM contents. */
const CHILD_LINES: SectionName[][] = [[], ['UFM'], ['CFM0', 'UFM'], ['CFM0', 'CFM1', 'UFM']];

function operationsOf(mask: number): Operation[] {
  return OPERATIONS.filter((operation) => mask & (MASK_BITS[operation] ?? 0));
}

function maskOf(operations: readonly Operation[] = []): number {
  return sum(operations.map((operation) => MASK_BITS[operation] ?? 0));
}

function commonBits(masks: number[]): number {
  return masks.reduce((common, mask) => common & mask, ~0);
}

/** The child masks of such a device belong to an external flash. */
export function hasAttachedFlash({ otherSpec }: CdfDevice): boolean {
  return otherSpec.some((item) => /^(SEC_Device|[PS]FLPath)\(/i.test(item));
}

export function childLinesOf(device: CdfDevice): SectionName[] {
  return hasAttachedFlash(device) ? [] : (CHILD_LINES.at(device.childOpMasks.length) ?? []);
}

export function fileNameOf({ path }: CdfDevice): string | null {
  return path === null ? null : shownName(path);
}

/** The child masks say what is done; the file's own line is ticked only where they all agree with `OpMask`. */
export function ticksOfDevice(device: CdfDevice): Ticks {
  if (!isMax10Name(device.part)) return {};
  const own = device.action === 'Ign' ? 0 : device.opMask;
  const lines = childLinesOf(device);
  const children = new Map(
    lines.length > 0
      ? lines.map((line, index) => [line, device.childOpMasks[index]])
      : SECTION_NAMES.map((line) => [line, own]),
  );
  const masks = [['file', own & commonBits([...children.values()])] as const, ...children];
  return Object.fromEntries(
    masks
      .filter(([, mask]) => operationsOf(mask).length > 0)
      .map(([line, mask]) => [line, operationsOf(mask)]),
  );
}

export function deviceOfTicks(
  part: string,
  path: string | null,
  sections: readonly SectionName[],
  ticks: Ticks,
): CdfDevice {
  const childOpMasks = sections.map((line) => maskOf(ticks[line]));
  // Quartus repeats CFM0's mask here. What every section has must stay out, or it would tick the file's line.
  const opMask = maskOf(ticks.file) | (maskOf(ticks.CFM0) & ~commonBits(childOpMasks));
  const isBare = path === null && childOpMasks.every((mask) => mask === opMask);
  return {
    action: opMask === 0 ? 'Ign' : 'Cfg',
    part,
    path,
    opMask,
    childOpMasks: isBare ? [] : childOpMasks,
    otherItems: [],
    otherSpec: [],
  };
}

/** What a chain asks of its MAX 10 devices that the emulator cannot do, a sentence each. */
export function unemulatedIn(name: string, { devices }: Cdf): string[] {
  return devices.flatMap((device, index) => {
    if (!isMax10Name(device.part)) return [];
    const subject = `Device ${index + 1} of ${name}`;
    if (hasAttachedFlash(device))
      return [`${subject} has an external flash attached, which is not emulated.`];
    const odd = [device.opMask, ...device.childOpMasks].find((mask) => maskOf(operationsOf(mask)) !== mask);
    return odd === undefined ? [] : [`${subject} has the mask ${odd}, with an operation that is not known.`];
  });
}

/** Refuses a chain that the Programmer cannot list. */
export function checkChain(name: string, { chainType, devices }: Cdf): void {
  if (chainType.toUpperCase() !== 'JTAG') {
    throw new UfmError(
      'other-family',
      `${name} describes a chain of type ${chainType}, and a MAX 10 is programmed over JTAG. Choose the .cdf of a MAX 10 project.`,
    );
  }
  if (devices.length > MAX_CHAIN_LENGTH) {
    throw new UfmError(
      'too-large',
      `${name} lists ${devices.length} devices, and a chain holds at most ${MAX_CHAIN_LENGTH}. Remove some.`,
    );
  }
  for (const [index, device] of devices.entries()) {
    if (!isMax10Name(device.part)) continue;
    const place = `${name}, device ${index + 1}`;
    try {
      parsePart(device.part);
    } catch (error) {
      throw new UfmError('bad-part', `${place}: ${messageOf(error)}`);
    }
    if (!hasAttachedFlash(device) && device.childOpMasks.length > SECTION_NAMES.length) {
      throw new UfmError(
        'syntax-error',
        `${place}: Child_OpMask has more masks than a MAX 10 has sections (CFM0, CFM1, UFM). Save the chain again.`,
      );
    }
  }
}

/** Masks go to sections by position, so they mean nothing for a file with other sections. Null where they fit. */
export function sectionClash(device: CdfDevice, file: AnyFile): string | null {
  const lines = childLinesOf(device);
  const masks = new Set([device.opMask, ...device.childOpMasks]);
  if (file.kind !== 'pof' || lines.length === 0 || lines.length === file.sections.length || masks.size === 1)
    return null;
  return (
    `the chain was saved for a file with ${listed(lines)}, but ${file.name} has ` +
    `${listed(file.sections.map(({ name }) => name))}. Check the ticks and save the chain again.`
  );
}
