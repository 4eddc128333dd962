import { crcAfterByte, crcAfterWords, crcTables } from '../../base/crc16';
import { signed } from '../flash/words';

const MODBUS = crcTables(0xa001);

/**
 * Reads an image in the order in which the chip does: the words of each line of flash come last first. Past the
 * image's end it reads zeros, which fail any CRC.
 */
export class StreamReader {
  /** In nibbles, the unit of compression. */
  private position = 0;
  private readonly words: Int32Array;
  private readonly flip: number;

  constructor(image: Uint32Array, lineWords: number) {
    this.words = signed(image);
    this.flip = lineWords - 1;
  }

  /** In bytes. */
  get offset(): number {
    return this.position >>> 1;
  }

  set offset(bytes: number) {
    this.position = bytes << 1;
  }

  wordAt(offset: number): number {
    return this.word(offset >>> 2);
  }

  /** Reads a frame that is stored plain, and returns whether its CRC-16/MODBUS holds. */
  readPlain(length: number): boolean {
    let index = this.position >>> 3;
    const end = index + length;
    let crc = 0xffff;
    for (; index + 1 < end; index += 2)
      crc = crcAfterWords(MODBUS, crc, this.word(index), this.word(index + 1));
    for (let shift = 0; index < end && shift < 32; shift += 8)
      crc = crcAfterByte(MODBUS, crc, this.word(index) >>> shift);
    this.position = end << 3;
    return crc === 0;
  }

  /** The same for a compressed frame. Each 16 bits are a mask, then those of their four nibbles that are not 0. */
  readCompressed(length: number): boolean {
    let crc = 0xffff;
    for (let halves = 2 * length; halves > 0; halves--) {
      let value = 0;
      for (let mask = this.nibble(), shift = 0; mask !== 0; mask >>>= 1, shift += 4)
        if (mask & 1) value |= this.nibble() << shift;
      crc = crcAfterByte(MODBUS, crcAfterByte(MODBUS, crc, value), value >>> 8);
    }
    return crc === 0;
  }

  private word(index: number): number {
    const place = index ^ this.flip;
    return place < this.words.length ? this.words[place] : 0;
  }

  private nibble(): number {
    const position = this.position++;
    return (this.word(position >>> 3) >>> ((position & 7) << 2)) & 0xf;
  }
}
