import { z } from 'zod';
import type { WordRange } from '../chip/geometry';
import type { Layout } from '../features/memory/memory';
import type { ArgumentSchemas } from './contract';
import type { EntryKind } from './library';
import { subject, type Subject } from './subjects';
import { bytes, entryId, text } from './values';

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
  /** Null for a file, and for a device as it was at a job. */
  entry: { id: number; kind: EntryKind } | null;
  /** How many edits of an image can be undone, and redone. */
  edits: Record<Way, number>;
}

export type Way = 'undo' | 'redo';

/** An `address` is the index of a word in `MemoryData.bytes`. */
export interface MemoryApi {
  read(subject: Subject): MemoryData;
  editImage(id: number, address: number, bytes: Uint8Array): void;
  /** Returns the words that it changed, or null where there was nothing to undo or redo. */
  travel(id: number, way: Way): WordRange | null;
  programWord(device: string, address: number, word: number): void;
  /** Erases the page that holds the word. */
  erasePage(device: string, address: number): void;
}

const address = z.int().nonnegative();

export const memoryArguments: ArgumentSchemas<MemoryApi> = {
  read: z.tuple([subject]),
  editImage: z.tuple([entryId, address, bytes]),
  travel: z.tuple([entryId, z.enum(['undo', 'redo'])]),
  programWord: z.tuple([text, address, z.uint32()]),
  erasePage: z.tuple([text, address]),
};
