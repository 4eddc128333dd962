import { wordsIn } from '../../chip/flash/words';
import { imageOfDevice } from '../../formats/flash-image';
import type { OutputKind, ReadOptions } from '../../formats/formats';
import { newPof, writePof } from '../../formats/pof';
import { writeContents } from '../../formats/write-file';
import type { Plan, Target } from './job';

/**
 * What a finished job has examined of one device, or null if nothing. A .pof always spans the whole flash and is
 * blank where it was not examined; other formats hold a single section alone.
 */
export function examinedFile(
  plan: Plan,
  target: Target,
  kind: OutputKind,
  options?: ReadOptions,
): Uint8Array | null {
  const examined = target.device.sections.filter(({ name }) =>
    plan.steps.some(
      (step) => step.target === target && step.operation === 'examine' && step.section === name,
    ),
  );
  if (examined.length === 0) return null;
  const image = imageOfDevice(target.device, examined);
  if (kind === 'pof') return writePof(newPof(image));
  return writeContents(
    kind,
    examined.length === 1 ? wordsIn(image.words, examined[0]) : image.words,
    options,
  );
}
