import { z } from 'zod';
import type { Layout } from '../features/memory/memory';
import type { ArgumentSchemas } from './contract';
import { subject, type Subject } from './subjects';
import { bytes, text } from './values';

export interface MemoryData {
  name: string;
  /** The part, or how bare contents were read. */
  about: string;
  /** Little-endian words. */
  bytes: Uint8Array;
  layout: Layout | null;
  /** Only a device wears. */
  erases: number[] | null;
  warnings: string[];
}

/** An `address` is the index of a word in `MemoryData.bytes`. */
export interface MemoryApi {
  read(subject: Subject): MemoryData;
  /** Refused unless the image still holds `before` there, so that an undo never overwrites a later change. */
  editImage(name: string, address: number, before: Uint8Array, after: Uint8Array): void;
  programWord(device: string, address: number, word: number): void;
  /** Erases the page that holds the word. */
  erasePage(device: string, address: number): void;
}

const address = z.int().nonnegative();

export const memoryArguments: ArgumentSchemas<MemoryApi> = {
  read: z.tuple([subject]),
  editImage: z.tuple([text, address, bytes, bytes]),
  programWord: z.tuple([text, address, z.uint32()]),
  erasePage: z.tuple([text, address]),
};
