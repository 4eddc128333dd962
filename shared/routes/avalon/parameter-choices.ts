import type { Part } from '../../chip/part';
import type { Access } from './address-map';
import { DUAL_CLOCK_LIMIT_MHZ } from './dual/core';
import { clockLimitMHz, coreParameters, parameterRefusal, type CoreParameters } from './parameters';

/** The default of each follows from those before it. */
const IN_ORDER = ['mode', 'interface', 'burstMode', 'burstCount', 'clockMHz'] as const;

/** A design with dual images has the Dual Configuration core on the same clock. */
export function designClockLimitMHz(
  part: Part,
  parameters: Pick<CoreParameters, 'interface' | 'mode'>,
): number {
  const dualLimit = parameters.mode === 'dual-compressed' ? DUAL_CLOCK_LIMIT_MHZ : Infinity;
  return Math.min(clockLimitMHz(part, parameters), dualLimit);
}

/** `coreParameters`, with a default clock that suits both cores. */
export function designParameters(part: Part, given: Partial<CoreParameters>): CoreParameters {
  const parameters = coreParameters(part, given);
  return { ...parameters, clockMHz: given.clockMHz ?? designClockLimitMHz(part, parameters) };
}

/** What someone has set, as against what merely follows from the part. The mode is always among it. */
export function choicesIn(part: Part, parameters: CoreParameters): Partial<CoreParameters> {
  let choices: Partial<CoreParameters> = { mode: parameters.mode };
  for (const name of IN_ORDER)
    if (designParameters(part, choices)[name] !== parameters[name])
      choices = { ...choices, [name]: parameters[name] };
  const usual = designParameters(part, choices).access;
  const access = Object.entries(parameters.access).filter(
    ([sector, mode]) => usual[sector as keyof Access] !== mode,
  );
  return access.length > 0 ? { ...choices, access: Object.fromEntries(access) } : choices;
}

/** A legal core with as many of the choices as the part allows, and why it refuses the others. */
export function fitChoices(
  part: Part,
  choices: Partial<CoreParameters>,
): { parameters: CoreParameters; refusals: string[] } {
  let taken: Partial<CoreParameters> = {};
  const refusals: string[] = [];
  for (const name of [...IN_ORDER, 'access'] as const) {
    if (choices[name] === undefined) continue;
    const value =
      name === 'access' ? accessWithin(designParameters(part, taken).access, choices.access) : choices[name];
    const tried = { ...taken, [name]: value };
    const refusal = parameterRefusal(part, designParameters(part, tried));
    if (refusal) refusals.push(refusal);
    else taken = tried;
  }
  return { parameters: designParameters(part, taken), refusals };
}

/** Less the sectors that the part does not have. */
function accessWithin(sectors: Access, access: Access = {}): Access {
  return Object.fromEntries(Object.entries(access).filter(([sector]) => sector in sectors));
}
