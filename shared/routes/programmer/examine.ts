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
 * What a job examines of one device. A .pof always spans the whole flash and is blank where it was not examined;
 * other formats hold a single section alone.
 */
export function examinedFile(
  plan: Plan,
  target: Target,
  kind: OutputKind,
  options?: ReadOptions,
): Uint8Array {
  const examined = examinedSections(plan, target);
  const image = imageOfDevice(target.device, examined);
  if (kind === 'pof') return writePof(newPof(image));
  return writeContents(
    kind,
    examined.length === 1 ? wordsIn(image.words, examined[0]) : image.words,
    options,
  );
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
