import { crc16 } from '@shared/base/crc16';

const fields = (...values) =>
  values.flatMap((value) => [24, 16, 8, 0].map((shift) => (value >> shift) & 255));
export const op = (opcode, ...args) => [opcode, ...fields(...args)];
export const push = (...values) => values.flatMap((value) => op(0x40, value));
export const PRINT = [0x13, 0x14];
export const RET = 0x11;
export const [COUNTER, BITS, TABLE, PACKED] = [0, 1, 2, 3];
/** `abc`, then seven bytes from three back. */
const ACA = [10, 0, 0, 0, 0xc2, 0xc4, 0xc6, 0x7e, 0];

/** A file with the action RUN and the four symbols above, all named RUN too. */
export function assemble(...code) {
  const symbol = (attributes, value, size) => [attributes, ...fields(0, value, size)];
  const sections = [
    fields(0, -1, 0),
    [...fields(0, 0), 0, ...fields(0)],
    [...Buffer.from('RUN\0')],
    [],
    [],
    [...symbol(0x11, 0, 0), ...symbol(0x09, 0, 64), ...symbol(0x1c, 0, 2), ...symbol(0x0e, 8, ACA.length)],
    [...fields(11, 22), ...ACA],
    code.flat(),
    [],
    [],
  ];
  const offsets = sections.map((_, index) => 68 + sections.slice(0, index).flat().length);
  const body = Uint8Array.from([...fields(0x4a414d01, ...offsets, 0, 1, 1, 0, 0, 4), ...sections.flat()]);
  return Uint8Array.from([...body, ...fields(crc16(body)).slice(2)]);
}
