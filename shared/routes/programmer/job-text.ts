// A job in words, as it is meant to go.

import { listed } from '../../base/figures';
import type { StepOperation } from '../../bench/report';
import type { Plan, Play, Step, Target } from './job';
import { actionTitle } from './plan-play';

const VERBS: StepOperation[] = ['blank-check', 'program', 'verify', 'examine'];

export function stepsOf(plan: Plan, target: Target): Step[] {
  return plan.steps.filter((step) => step.target === target);
}

export function playsOf(plan: Plan, { device }: Target): Play[] {
  return plan.steps.flatMap(({ play }) => (play?.devices.includes(device) ? play : []));
}

export function sectionsDone(steps: readonly Step[], operation: StepOperation): string {
  const matching = steps.filter((step) => step.operation === operation && step.section !== 'ICB');
  return listed([
    ...new Set(matching.map(({ section }) => (section === 'ALL' ? 'the whole flash' : String(section)))),
  ]);
}

/** All but the erasing. `program and verify UFM`: verbs that concern the same sections share them. */
export function actionsOf(steps: readonly Step[]): string[] {
  const verbsBySections = new Map<string, string[]>();
  for (const verb of VERBS) {
    const sections = sectionsDone(steps, verb);
    if (sections) verbsBySections.set(sections, [...(verbsBySections.get(sections) ?? []), verb]);
  }
  const actions = [...verbsBySections].map(([sections, verbs]) => `${listed(verbs)} ${sections}`);
  if (steps.some(({ operation }) => operation === 'secure')) actions.push('set the security bit');
  if (steps.some(({ operation }) => operation === 'configure')) actions.push('configure the SRAM');
  return actions;
}

export function sentence(clauses: string[]): string {
  const text = clauses.join(', then ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A job's line in a device's history. */
export function titleOf(plan: Plan, target: Target): string {
  const plays = playsOf(plan, target);
  if (plays.length > 0) return `Play ${plays.map(actionTitle).join(', then ')}`.trimEnd();
  const steps = stepsOf(plan, target);
  const erased = sectionsDone(steps, 'erase');
  const onlyErases = erased && !sectionsDone(steps, 'program');
  return sentence([...(onlyErases ? [`erase ${erased}`] : []), ...actionsOf(steps)]);
}

export function describePlays(plays: readonly Play[]): string {
  const [{ file, devices }] = plays;
  const where = devices.length > 1 ? ' into the chain' : '';
  return file.kind === 'svf'
    ? `Play all of ${file.name}${where}: an SVF runs whole.`
    : `Play ${plays.map(actionTitle).join(', then ')} from ${file.name}${where}.`;
}
