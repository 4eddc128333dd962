import { z } from 'zod';
import type { ChosenFile } from '../base/chosen-file';
import { DENSITIES, type Density } from '../chip/dies';
import type { SectionImage } from '../chip/image/image-check';
import type { Section } from '../chip/modes';
import { OUTPUT_KINDS, type OutputKind } from '../formats/formats';
import type { NamedBytes } from '../formats/write-file';
import type { ImportReport, UndeletedEntry } from '../features/library/outcomes';
import type { ArgumentSchemas } from './contract';
import { fileId, text } from './values';

export type EntryKind = 'device' | 'image';
/** Null once it is removed for good. */
export type EntryPlace = 'library' | 'trash' | null;

export interface Labels {
  name: string;
  tags: string[];
  notes: string;
}

/** A device or an image, as the library lists it. */
export interface Entry extends Labels {
  id: number;
  kind: EntryKind;
  /** Null for contents that name no part. */
  part: string | null;
  checksum: string;
  origin: string;
  /** ISO 8601. */
  date: string;
  /** Of the file that an image came from; null for a device. */
  format: OutputKind | null;
  bytes: number;
  /** For each page, whether it holds anything. */
  programmed: boolean[];
  /** Null for an image, which has no wear. */
  maxErases: number | null;
}

export interface EntryDetails extends Entry {
  sections: Section[];
  images: SectionImage[];
  about: string;
  erases: number[] | null;
}

export interface Query {
  /** Every word must occur in the name, tags, notes, part, origin or checksum. */
  text?: string;
  kind?: EntryKind;
  tag?: string;
  density?: Density;
  deleted?: boolean;
  sort?: 'name' | 'part' | 'date';
  descending?: boolean;
  limit?: number;
}

export interface AddedImage extends Entry {
  /** The name of an image that already had these contents. */
  duplicateOf: string | null;
  warnings: string[];
}

export interface LibraryApi {
  search(query: Query): { items: Entry[]; more: boolean };
  tags(): string[];
  details(id: number): EntryDetails;
  placeOf(id: number): EntryPlace;
  /** A duplicate is not added again: the answer is then the image that was there. */
  addImage(fileId: number): AddedImage;
  label(id: number, labels: Partial<Labels>): void;
  /** Labels as they are being typed. Notes are stored soon; a name or tags wait for `label` or `confirmTyped`. */
  type(id: number, labels: Partial<Labels>): void;
  /** Stores what was being typed when the page went away. */
  confirmTyped(): void;
  clone(id: number): Entry;
  delete(id: number): void;
  undelete(id: number): UndeletedEntry;
  emptyTrash(): void;
  /** Formats other than .pof hold the UFM. */
  exportEntry(id: number, format: OutputKind): NamedBytes;
  /** An image as a file for the Programmer, which follows later edits. */
  asFile(imageId: number): ChosenFile;
  snapshot(deviceId: number): Entry;
  /** The images that a device can take, or the devices that can take an image. Newest first. */
  partnersOf(id: number, text: string, limit: number): { items: Entry[]; more: boolean };
  /** Returns warnings. */
  restore(deviceId: number, imageId: number): string[];
  /** Returns warnings. */
  revertJob(jobId: number): string[];
  check(): { ok: boolean; pages: number; faults: string[] };
  exportAll(): Promise<NamedBytes>;
  importAll(fileId: number): Promise<ImportReport>;
}

const id = z.int().positive();
const labels = z.strictObject({ name: z.string(), tags: z.array(z.string()), notes: z.string() });
const query = z.strictObject({
  text,
  kind: z.enum(['device', 'image']),
  tag: text,
  density: z.enum(DENSITIES),
  deleted: z.boolean(),
  sort: z.enum(['name', 'part', 'date']),
  descending: z.boolean(),
  limit: id,
});

export const libraryArguments: ArgumentSchemas<LibraryApi> = {
  search: z.tuple([query.partial()]),
  tags: z.tuple([]),
  details: z.tuple([id]),
  placeOf: z.tuple([id]),
  addImage: z.tuple([fileId]),
  label: z.tuple([id, labels.partial()]),
  type: z.tuple([id, labels.partial()]),
  confirmTyped: z.tuple([]),
  clone: z.tuple([id]),
  delete: z.tuple([id]),
  undelete: z.tuple([id]),
  emptyTrash: z.tuple([]),
  exportEntry: z.tuple([id, z.enum(OUTPUT_KINDS)]),
  asFile: z.tuple([id]),
  snapshot: z.tuple([id]),
  partnersOf: z.tuple([id, text, id]),
  restore: z.tuple([id, id]),
  revertJob: z.tuple([id]),
  check: z.tuple([]),
  exportAll: z.tuple([]),
  importAll: z.tuple([fileId]),
};
