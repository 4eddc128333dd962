import type { Device } from '../../chip/device';
import { wordsIn } from '../../chip/flash/words';
import type { Section } from '../../chip/modes';
import { imageOfDevice } from '../../formats/flash-image';
import type { OutputKind, ReadOptions } from '../../formats/formats';
import { newPof, writePof } from '../../formats/pof';
import { outputKindOf, writeContents, type OutputFile } from '../../formats/write-file';
import type { Plan, Target } from './job';

function examinedSections(plan: Plan, target: Target): Section[] {
  return target.device.sections.filter(({ name }) =>
    plan.steps.some(
      (step) => step.target === target && step.operation === 'examine' && step.section === name,
    ),
  );
}

export function examinedTargets(plan: Plan): Target[] {
  return plan.targets.filter((target) => examinedSections(plan, target).length > 0);
}

/**
 * Some sections of a device, by default all. A .pof always spans the whole flash and is blank outside them; other
 * formats hold a single section alone.
 */
export function fileOfDevice(
  device: Device,
  kind: OutputKind,
  only?: readonly Section[],
  options?: ReadOptions,
): Uint8Array {
  const image = imageOfDevice(device, only);
  if (kind === 'pof') return writePof(newPof(image));
  return writeContents(kind, only?.length === 1 ? wordsIn(image.words, only[0]) : image.words, options);
}

/** What a job examines of one device. */
export function examinedFile(
  plan: Plan,
  target: Target,
  kind: OutputKind,
  options?: ReadOptions,
): Uint8Array {
  return fileOfDevice(target.device, kind, examinedSections(plan, target), options);
}

/** A file for each examined device that `pathOf` has a place for. Examine changes no word, so a plan foretells them. */
export function examinedOutputs(
  plan: Plan,
  pathOf: (target: Target) => string | undefined,
  options?: ReadOptions,
): OutputFile[] {
  return examinedTargets(plan).flatMap((target) => {
    const path = pathOf(target);
    return path === undefined
      ? []
      : { path, encode: () => examinedFile(plan, target, outputKindOf(path), options) };
  });
}
