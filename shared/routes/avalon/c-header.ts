import { hex } from '../../base/figures';
import { describeMode } from '../../chip/modes';
import type { Part } from '../../chip/part';
import { AddressMap } from './address-map';
import type { CoreParameters } from './parameters';
import {
  BUSY,
  CONTROL,
  CONTROL_ADDRESS,
  CONTROL_AT_RESET,
  STATUS,
  STATUS_ADDRESS,
  maskOf,
  type Field,
} from './registers';

function define(name: string, value: string | number): string {
  return `#define ${`UFM_${name.toUpperCase()}`.padEnd(28)} ${value}u`;
}

function fieldLines(register: string, fields: Record<string, Field>): string[] {
  return Object.values(fields).flatMap((field) => [
    `${define(`${register}_${field.name}_MASK`, hex(maskOf(field)))} /* ${field.title} */`,
    define(`${register}_${field.name}_SHIFT`, field.shift),
  ]);
}

/** The address map and the register fields. It holds no text that a user typed. */
export function cHeader(part: Part, { mode, access }: CoreParameters): string {
  const map = new AddressMap(part, mode, access);
  return [
    `/* On-Chip Flash of a ${part.name}: ${describeMode(mode)}. Written by UFM Studio. */`,
    '#ifndef UFM_H',
    '#define UFM_H',
    '',
    '/* Data port. Offsets and sizes are in bytes, as a processor sees them; the port itself counts 32-bit words. */',
    define('BYTES', hex(map.words * 4)),
    define('PAGE_BYTES', hex(map.pageWords * 4)),
    ...map.sectors.flatMap(({ sector, id, role, access: mode, start, length }) => [
      '',
      `${define(`${sector}_ID`, id)} /* ${role}, ${mode} */`,
      define(`${sector}_OFFSET`, hex(start * 4)),
      define(`${sector}_BYTES`, hex(length * 4)),
    ]),
    '',
    '/* Control port, in bytes. */',
    define('STATUS_OFFSET', STATUS_ADDRESS * 4),
    define('CONTROL_OFFSET', CONTROL_ADDRESS * 4),
    '',
    ...fieldLines('STATUS', STATUS),
    ...Object.entries(BUSY).map(([name, code]) => define(`BUSY_${name}`, code)),
    '',
    '/* Start every write from UFM_CONTROL_DEFAULT: writing back se or pe erases again. pe is a word address. */',
    define('CONTROL_DEFAULT', hex(CONTROL_AT_RESET)),
    ...fieldLines('CONTROL', CONTROL),
    '#define UFM_CONTROL_WP(id) (1u << (UFM_CONTROL_WP_SHIFT + (id) - 1u))',
    '',
    '#endif',
    '',
  ].join('\n');
}
