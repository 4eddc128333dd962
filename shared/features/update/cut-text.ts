import type { Problem } from '../../base/errors';
import { counted, formatSeconds, grouped } from '../../base/figures';
import { loadFaultText } from '../../bench/boot-text';
import type { Device } from '../../chip/device';
import type { CutFigures } from './cut-report';
import type { UpdatePlan } from './plan';

function verdictOn({
  outcomes,
  cuts,
  plannedCuts,
  secondsAtRisk,
  deviceSeconds,
  isComplete,
}: CutFigures): string {
  if (!isComplete)
    return `Only ${grouped(cuts)} of ${counted(plannedCuts, 'cut')} were made, so there is no verdict.`;
  if (outcomes.none === 0) return `The board survives all ${counted(cuts, 'cut')}: it always runs a design.`;
  return (
    `The board is at risk for ${formatSeconds(secondsAtRisk)} of the update's ${formatSeconds(deviceSeconds)}. ` +
    'A cut in that time leaves it without a design, and only JTAG can mend it.'
  );
}

function causeOfRisk(before: Device, { isDual, image }: UpdatePlan): string {
  if (!isDual)
    return 'It has a single image, which the update must erase. With dual images, the other one would boot.';
  return image === 0 && before.configuration.options?.cfm0Only
    ? 'With "CFM0 only" the chip never tries image 1 by itself. Leave CFM0 alone, and update CFM1.'
    : `There is nothing to fall back on. ${loadFaultText(before, image === 0 ? 1 : 0) ?? ''}`.trimEnd();
}

function whyAlwaysOther({ name, configuration, configSel }: Device, { section, image }: UpdatePlan): string {
  if (configuration.options?.cfm0Only)
    return `With "CFM0 only" a power-up always loads image 0, so ${section.name} runs only by an override.`;
  return (
    `The CONFIG_SEL of ${name} is ${configSel}, so a power-up never gets as far as ${section.name}. ` +
    `To see the old image, the fallback and the new one, put ${name} on the chain of the bench, and set the pin to ${image} there.`
  );
}

/** `after` is the copy that the update has run on, and `error` what that update ended with. */
export function notesOnCuts(
  after: Device,
  before: Device,
  plan: UpdatePlan,
  figures: CutFigures,
  error: Problem | undefined,
): string[] {
  const { outcomes, cuts, isComplete } = figures;
  const notes = [verdictOn(figures)];
  if (!isComplete) return notes;
  if (outcomes.none > 0) notes.push(causeOfRisk(before, plan));
  if (error) {
    const fault = error.code === 'not-booted' && loadFaultText(after, plan.image, plan.fitted.fault);
    return ['The update fails even without a cut.', fault || error.message, ...notes];
  }
  return outcomes.other === cuts ? [...notes, whyAlwaysOther(before, plan)] : notes;
}
