import type { Part } from '../../chip/part';
import type { Access } from './address-map';
import { coreParameters, parameterRefusal, type CoreParameters } from './parameters';

/** The default of each follows from those before it. */
const IN_ORDER = ['mode', 'interface', 'burstMode', 'burstCount', 'clockMHz'] as const;

/** What someone has set, as against what merely follows from the part. The mode is always among it. */
export function choicesIn(part: Part, parameters: CoreParameters): Partial<CoreParameters> {
  let choices: Partial<CoreParameters> = { mode: parameters.mode };
  for (const name of IN_ORDER)
    if (coreParameters(part, choices)[name] !== parameters[name])
      choices = { ...choices, [name]: parameters[name] };
  const usual = coreParameters(part, choices).access;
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
      name === 'access' ? accessWithin(coreParameters(part, taken).access, choices.access) : choices[name];
    const tried = { ...taken, [name]: value };
    const refusal = parameterRefusal(part, coreParameters(part, tried));
    if (refusal) refusals.push(refusal);
    else taken = tried;
  }
  return { parameters: coreParameters(part, taken), refusals };
}

/** Less the sectors that the part does not have. */
function accessWithin(sectors: Access, access: Access = {}): Access {
  return Object.fromEntries(Object.entries(access).filter(([sector]) => sector in sectors));
}
