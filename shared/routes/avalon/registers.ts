export const STATUS_ADDRESS = 0;
export const CONTROL_ADDRESS = 1;

export interface Field {
  name: string;
  title: string;
  shift: number;
  width: number;
}

/** Table 11 of the guide. `sp` has a bit for each sector ID from 1. */
export const STATUS = {
  busy: { name: 'busy', title: 'Busy', shift: 0, width: 2 },
  rs: { name: 'rs', title: 'Read successful', shift: 2, width: 1 },
  ws: { name: 'ws', title: 'Write successful', shift: 3, width: 1 },
  es: { name: 'es', title: 'Erase successful', shift: 4, width: 1 },
  sp: { name: 'sp', title: 'Sector protection', shift: 5, width: 5 },
} as const satisfies Record<string, Field>;

/** Table 12, and the read-only `phase` that the real core has where the guide shows padding. */
export const CONTROL = {
  pe: { name: 'pe', title: 'Page erase address', shift: 0, width: 20 },
  se: { name: 'se', title: 'Sector erase ID', shift: 20, width: 3 },
  wp: { name: 'wp', title: 'Write protection', shift: 23, width: 5 },
  phase: { name: 'phase', title: 'Erase phase', shift: 30, width: 2 },
} as const satisfies Record<string, Field>;

export const FIELDS = { ...STATUS, ...CONTROL };
export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.values(FIELDS).map(({ name }) => name);

export const STATUS_PADDING = 0xfffffc00;
/** Everything protected, and no erase asked for. */
export const CONTROL_AT_RESET = 0x3fffffff;
/** In `se`, leaves the choice to `pe`. */
export const NO_SECTOR = 7;

export const BUSY = { idle: 0, erase: 1, write: 2, read: 3 } as const;
export const PHASE = { none: 0, requested: 1, running: 2 } as const;

export function maskOf({ shift, width }: Field): number {
  return (((1 << width) - 1) << shift) >>> 0;
}

export function fieldOf(register: number, { shift, width }: Field): number {
  return (register >>> shift) & ((1 << width) - 1);
}

export function withField(register: number, field: Field, value: number): number {
  return ((register & ~maskOf(field)) | ((value << field.shift) & maskOf(field))) >>> 0;
}
