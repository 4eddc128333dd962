// Images with a real header and real CRCs, for tests alone. A chip would accept one, so none may ever be saved
// outside a temporary folder.

import { DIES } from '@shared/chip/dies';
import { frameLengths } from '@shared/chip/frame-layouts';
import { parsePart } from '@shared/chip/part';
import { assembleImage } from '@shared/formats/flash-image';
import { newPof, writePof } from '@shared/formats/pof';

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xa001 : crc >>> 1;
  return crc;
});

/** Ends a frame with its CRC-16/MODBUS. */
function seal(frame: Buffer) {
  let crc = 0xffff;
  for (let index = 0; index < frame.length - 2; index++)
    crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ frame[index]) & 0xff];
  frame.writeUInt16LE(crc, frame.length - 2);
  return frame;
}

function header({ idcode }, usercode, compressed, memoryInit) {
  const bytes = Buffer.alloc(0x120);
  const lane = (offset, bit, value, count = 1) => {
    for (let index = 0; index < count; index++) bytes[offset + 4 * index] |= ((value >>> index) & 1) << bit;
  };
  lane(0x9c, 0, usercode, 32);
  lane(0xd0, 1, idcode >>> 12, 8);
  lane(0xd0, 4, Number(memoryInit));
  lane(0x110, 1, Number(!compressed));
  return seal(bytes.subarray(0x84));
}

function nibblesOf(bytes: Buffer, nibbles: number[]) {
  for (let at = 0; at < bytes.length; at += 2) {
    const places = [0, 4, 8, 12].map((shift) => (bytes.readUInt16LE(at) >>> shift) & 0xf);
    nibbles.push(
      places.reduce((mask, nibble, place) => mask | (Number(nibble > 0) << place), 0),
      ...places.filter(Boolean),
    );
  }
}

const ones = (length) => Buffer.alloc(length, 0xff);

/** Mostly zeros, as a real design is, so that it fits its section when it is compressed. */
function sparse(frame: Buffer, number: number) {
  for (let at = number % 7; at < frame.length; at += 7) frame[at] = number + at;
}

/** The stream as the chip reads it, and where each of its checked pieces starts and ends. */
export function bitstream(
  code,
  { usercode = 0x00c0ffee, compressed = false, memoryInit = false, fill = sparse } = {},
) {
  const part = parsePart(code);
  const { frames } = DIES[part.density];
  const pieces = [];
  const checked = [];
  let length = 0;
  const add = (bytes, checkedFrom?) => {
    if (checkedFrom !== undefined)
      checked.push({ start: length, from: length + checkedFrom, end: length + bytes.length });
    pieces.push(bytes);
    length += bytes.length;
  };
  const frameOf = (words, number, skipped = 0) => {
    const frame = Buffer.alloc(words * 4);
    fill(frame, number);
    seal(frame.subarray(skipped));
    return frame;
  };

  add(Buffer.from('0affe2ffb2ff9243', 'hex'));
  add(ones(0x78));
  add(Buffer.alloc(4, 0x6a), 0);
  add(header(part, usercode, compressed, memoryInit), 0);
  add(ones(0x10));
  for (let number = 0; number < frames.ioFrames; number++) add(frameOf(66, number, 4), 4);
  add(ones(0x40));
  const [first, second] = frameLengths(frames, memoryInit).map((half) =>
    half.map((words, number) => frameOf(words, number)),
  );
  if (compressed) {
    const nibbles = [];
    for (const bytes of [...first, ones(0x40), ...second]) nibblesOf(bytes, nibbles);
    add(
      Buffer.from(
        Uint8Array.from(
          { length: Math.ceil(nibbles.length / 2) },
          (_, at) => nibbles[2 * at] | (nibbles[2 * at + 1] << 4),
        ),
      ),
    );
  } else {
    for (const frame of first) add(frame, 0);
    add(ones(0x40));
    for (const frame of second) add(frame, 0);
  }
  add(ones(-length & 15));
  return { bytes: Buffer.concat(pieces), checked };
}

/** As a section of flash holds a stream: the words of each line come last first. */
export function inFlashOrder(code, bytes: Buffer) {
  const flip = /^10M0/.test(code) ? 1 : 3;
  return Uint32Array.from({ length: bytes.length / 4 }, (_, index) => bytes.readUInt32LE(4 * (index ^ flip)));
}

export const imageFor = (code, options = {}) => inFlashOrder(code, bitstream(code, options).bytes);

export const pofWith = (code, mode, contents) =>
  writePof(newPof(assembleImage(parsePart(code), mode, contents)));
