import { charactersOf, utf8Of, viewOf } from '../base/bytes';
import { crc16 } from '../base/crc16';
import { UfmError, messageOf } from '../base/errors';
import { grouped, hex, sum } from '../base/figures';
import { printable } from '../base/names';
import { parsePart, type Part } from '../chip/part';

// The packet container that .pof, .sof and .jic files share. Integers are little-endian.

const MAGICS = ['POF', 'SOF', 'JIC'] as const;
export type Magic = (typeof MAGICS)[number];
export const CONTAINER_KINDS = MAGICS.map((magic) => magic.toLowerCase());

export const TAG = {
  creator: 0x01,
  part: 0x02,
  comment: 0x03,
  terminator: 0x08,
  flash: 0x11,
  usercode: 0x13,
  /** In a .sof, a short array that its checksum covers together with the bitstream. */
  sramExtra: 0x15,
  /** In a .sof, what the UFM starts with. */
  ufmData: 0x18,
  sectionTable: 0x1a,
  /** In a .sof, the configuration mode that it was compiled for. */
  mode: 0x34,
  /** Not one of Quartus's: see options-packet.ts. */
  options: 0x5546,
  /** Ours too: the mode of a stand-in, which has no header to show it. */
  standInMode: 0x5547,
} as const;

export interface Packet {
  tag: number;
  payload: Uint8Array;
}

export interface Container {
  magic: Magic;
  version: number;
  /** Without the terminator. */
  packets: Packet[];
}

const MAX_PACKETS = 4096;
const HEADER_BYTES = 12;
const PACKET_HEADER_BYTES = 6;
const CRC_BYTES = 2;
/** What a tool stores that computes none. */
const NO_CRC = 0;
const MAX_TEXT_BYTES = 4096;
const COPY_AGAIN = 'Copy or download it again as a binary file, or generate it again.';

/** The text of a payload, up to its first NUL. */
export function textOf(payload: Uint8Array): string {
  return printable(charactersOf(payload.subarray(0, MAX_TEXT_BYTES)).split('\0')[0]);
}

export function textPayload(text: string): Uint8Array {
  return utf8Of(`${text}\0`);
}

export function magicOf(bytes: Uint8Array): Magic | undefined {
  const start = charactersOf(bytes.subarray(0, 4));
  return MAGICS.find((magic) => start === `${magic}\0`);
}

export function payloadOf(packets: readonly Packet[], tag: number): Uint8Array | undefined {
  return packets.find((packet) => packet.tag === tag)?.payload;
}

export function partNameOf(packets: readonly Packet[]): string | undefined {
  const payload = payloadOf(packets, TAG.part);
  return payload && textOf(payload);
}

function subject(fileName: string, packets: readonly Packet[]): string {
  const part = partNameOf(packets);
  return part ? `${fileName} (for ${part.slice(0, 40)})` : fileName;
}

export function corruptFile(fileName: string, packets: readonly Packet[], cause: string): UfmError {
  return new UfmError('corrupt-file', `${subject(fileName, packets)} is corrupt: ${cause}. ${COPY_AGAIN}`);
}

/** Walks the packets and checks any CRC, which it returns as it is stored. */
export function readContainer(
  fileName: string,
  magic: Magic,
  bytes: Uint8Array,
): Container & { crc: number; isChecked: boolean } {
  const view = viewOf(bytes);
  const packets: Packet[] = [];
  const requireBytes = (end: number, what: string): void => {
    if (end <= bytes.length) return;
    throw new UfmError(
      'cut-off-file',
      `${subject(fileName, packets)} is cut off: it ends at byte ${grouped(bytes.length)}, ` +
        `but ${what} runs to byte ${grouped(end)}. ${COPY_AGAIN}`,
    );
  };

  requireBytes(HEADER_BYTES, 'its header');
  let offset = HEADER_BYTES;
  while (packets.length < MAX_PACKETS) {
    const start = offset + PACKET_HEADER_BYTES;
    requireBytes(start, 'the next packet header');
    const tag = view.getUint16(offset, true);
    const end = start + view.getUint32(offset + 2, true);
    requireBytes(end, `the packet at offset ${hex(offset, 1)}`);
    if (tag === TAG.terminator) {
      if (end - start !== CRC_BYTES || end !== bytes.length) {
        throw corruptFile(
          fileName,
          packets,
          `it does not end with its terminator, at offset ${hex(offset, 1)}`,
        );
      }
      const crc = view.getUint16(start, true);
      const computed = crc16(bytes.subarray(0, start));
      if (crc !== computed && crc !== NO_CRC) {
        const cause = `its contents give the CRC ${hex(computed, 4)}, but offset ${hex(start, 1)} holds ${hex(crc, 4)}`;
        throw corruptFile(fileName, packets, cause);
      }
      return { magic, version: view.getUint32(4, true), packets, crc, isChecked: crc === computed };
    }
    packets.push({ tag, payload: bytes.subarray(start, end) });
    offset = end;
  }
  throw corruptFile(
    fileName,
    packets,
    `it has no terminator among its first ${grouped(MAX_PACKETS)} packets`,
  );
}

export function writeContainer({ magic, version, packets }: Container): Uint8Array {
  const all = [...packets, { tag: TAG.terminator, payload: new Uint8Array(CRC_BYTES) }];
  const bytes = new Uint8Array(
    HEADER_BYTES + sum(all.map(({ payload }) => PACKET_HEADER_BYTES + payload.length)),
  );
  const view = viewOf(bytes);
  bytes.set(textPayload(magic));
  view.setUint32(4, version, true);
  view.setUint32(8, all.length, true);
  let offset = HEADER_BYTES;
  for (const { tag, payload } of all) {
    view.setUint16(offset, tag, true);
    view.setUint32(offset + 2, payload.length, true);
    bytes.set(payload, offset + PACKET_HEADER_BYTES);
    offset += PACKET_HEADER_BYTES + payload.length;
  }
  view.setUint16(offset - CRC_BYTES, crc16(bytes.subarray(0, -CRC_BYTES)), true);
  return bytes;
}

/** The flash, usercode and section table packets each start with a header that gives their length in bits. */
export const ARRAY_HEADER_BYTES = 12;

export function arrayPayload(data: Uint8Array, address = 0): Uint8Array {
  const payload = new Uint8Array(ARRAY_HEADER_BYTES + data.length);
  const view = viewOf(payload);
  view.setUint32(2, address, true);
  view.setUint32(6, data.length * 8, true);
  view.setUint16(10, 1, true);
  payload.set(data, ARRAY_HEADER_BYTES);
  return payload;
}

export function arrayDataOf(packets: readonly Packet[], tag: number): Uint8Array | undefined {
  return payloadOf(packets, tag)?.subarray(ARRAY_HEADER_BYTES);
}

export function usercodeOf(packets: readonly Packet[]): number | null {
  const data = arrayDataOf(packets, TAG.usercode);
  return data?.length === 4 ? viewOf(data).getUint32(0, true) : null;
}

export function creatorOf({ container }: { container: Container }): string {
  return textOf(payloadOf(container.packets, TAG.creator) ?? new Uint8Array());
}

/** For a part named in a file: the error then says which file. */
export function partNamedIn(fileName: string, container: Container): Part {
  try {
    return parsePart(partNameOf(container.packets) ?? '');
  } catch (error) {
    throw new UfmError('bad-part', `${fileName} cannot be used: ${messageOf(error)}`);
  }
}
