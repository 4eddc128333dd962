import { z } from 'zod';
import type { ArgumentSchemas } from './contract';
import { bytes, text } from './values';

/** A file that the user chose, dropped or uploaded. The window knows files by these ids and can name no others. */
export interface ChosenFile {
  id: number;
  name: string;
  /** Null for a file that lives in the library: an upload, an example, examined data. */
  path: string | null;
}

export interface FilesApi {
  upload(name: string, bytes: Uint8Array): ChosenFile;
  /** One of the examples, made for the given part. */
  example(name: string, part: string): ChosenFile;
  recent(): ChosenFile[];
}

export const filesArguments: ArgumentSchemas<FilesApi> = {
  upload: z.tuple([text, bytes]),
  example: z.tuple([text, text]),
  recent: z.tuple([]),
};
