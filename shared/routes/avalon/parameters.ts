import { checkChoice } from '../../base/choice';
import { listed } from '../../base/figures';
import { UNITS, type Quantity } from '../../base/typed-number';
import { dieOf } from '../../chip/dies';
import { SECTOR_NAMES } from '../../chip/geometry';
import { DEFAULT_MODE, modeRefusal, type Mode } from '../../chip/modes';
import type { Part } from '../../chip/part';
import { ACCESS_MODES, sectorRoles, type Access, type AccessMode, type SectorRole } from './address-map';

export const INTERFACES = ['parallel', 'serial'] as const;
export const BURST_MODES = ['incrementing', 'wrapping'] as const;
export const BURST_COUNTS = [2, 4, 8, 16, 32, 64, 128] as const;

export const MAX_CLOCK_MHZ = 1000;
export const CLOCK_QUANTITY: Quantity = {
  min: 0.001,
  max: MAX_CLOCK_MHZ,
  unit: 'MHz',
  units: UNITS.megahertz,
};

/** The settings of the parameter editor (user guide, Table 8) that shape the core. */
export interface CoreParameters {
  mode: Mode;
  interface: (typeof INTERFACES)[number];
  burstMode: (typeof BURST_MODES)[number];
  /** The longest read, in words. */
  burstCount: number;
  clockMHz: number;
  access: Access;
}

/** The three kinds of timing: the parallel interface from the 10M04 up, that of the 10M02, and the serial one. */
export type CoreKind = 'fast' | '10M02' | 'serial';

export function kindOf(part: Part, parameters: Pick<CoreParameters, 'interface'>): CoreKind {
  if (parameters.interface === 'serial') return 'serial';
  return part.density === '10M02' ? '10M02' : 'fast';
}

/** The bus transfers that one word takes, in which `burstcount` counts. */
export function beatsPerWord(kind: CoreKind): number {
  return kind === 'serial' ? 32 : 1;
}

/** The highest clock that the parameter editor takes without a warning. */
export function editorClockMHz(kind: CoreKind): number {
  return kind === 'fast' ? 116 : 7.25;
}

/** Specified: user guide, chapter 1. */
export function clockLimitMHz(part: Part, parameters: Pick<CoreParameters, 'interface'>): number {
  const kind = kindOf(part, parameters);
  return kind === 'serial' ? dieOf(part).serialClockMHz : editorClockMHz(kind);
}

export function defaultAccess(part: Part, mode: Mode): Access {
  const accessOf = ({ sector, role }: SectorRole): AccessMode => {
    if (role === 'CFM') return 'hidden';
    return sector.startsWith('UFM') ? 'read-write' : 'read-only';
  };
  return Object.fromEntries(sectorRoles(part, mode).map((role) => [role.sector, accessOf(role)]));
}

/** The defaults of Table 8, with the clock held to what the part allows. Those that depend on a given setting follow it. */
export function coreParameters(part: Part, given: Partial<CoreParameters> = {}): CoreParameters {
  const { mode = DEFAULT_MODE, interface: dataInterface = 'parallel', burstMode = 'incrementing' } = given;
  checkChoice('a data interface', dataInterface, INTERFACES);
  checkChoice('a burst mode', burstMode, BURST_MODES);
  for (const [sector, access] of Object.entries(given.access ?? {})) {
    checkChoice('a sector', sector, SECTOR_NAMES);
    checkChoice('an access mode', access, ACCESS_MODES);
  }
  return {
    mode,
    interface: dataInterface,
    burstMode,
    burstCount: given.burstCount ?? (burstMode === 'wrapping' ? dieOf(part).burstLineWords : 2),
    clockMHz: given.clockMHz ?? clockLimitMHz(part, { interface: dataInterface }),
    access: { ...defaultAccess(part, mode), ...given.access },
  };
}

export function wrappingRefusal(part: Part, parameters: Pick<CoreParameters, 'interface'>): string | null {
  const kind = kindOf(part, parameters);
  if (kind === 'fast') return null;
  return kind === 'serial'
    ? 'the serial interface has incrementing bursts only'
    : 'the 10M02 has incrementing bursts only';
}

/** As in the address map, a sector that `access` does not name is read-write. */
export function accessRefusal(
  part: Part,
  { mode, access }: Pick<CoreParameters, 'mode' | 'access'>,
): string | null {
  const roles = sectorRoles(part, mode);
  const hidden = roles.find(({ sector, role }) => role === 'UFM' && access[sector] === 'hidden');
  if (hidden)
    return `${hidden.sector} is user flash in this mode, and only a configuration sector can be hidden`;
  for (const image of [1, 2]) {
    const sectors = roles.filter((role) => role.image === image).map(({ sector }) => sector);
    if (new Set(sectors.map((sector) => access[sector] ?? 'read-write')).size > 1)
      return `${listed(sectors)} hold one image, so they share one access mode`;
  }
  return null;
}

export function clockRefusal(clockMHz: number): string | null {
  return clockMHz > 0 && clockMHz <= MAX_CLOCK_MHZ
    ? null
    : `the clock must be above 0 and at most ${MAX_CLOCK_MHZ} MHz`;
}

/** Why the editor would not generate this core. A clock above the limit is only warned of. */
export function parameterRefusal(part: Part, parameters: CoreParameters): string | null {
  const { mode, burstMode, burstCount, clockMHz } = parameters;
  const refusal =
    modeRefusal(part, mode) ?? (burstMode === 'wrapping' ? wrappingRefusal(part, parameters) : null);
  if (refusal) return refusal;
  if (burstMode === 'wrapping' && burstCount !== dieOf(part).burstLineWords)
    return `a wrapping burst of a ${part.density} is fixed at ${dieOf(part).burstLineWords} words`;
  if (!BURST_COUNTS.some((count) => count === burstCount))
    return `the read burst count is ${listed(BURST_COUNTS.map(String), 'or')}`;
  return clockRefusal(clockMHz) ?? accessRefusal(part, parameters);
}
