import { z } from 'zod';
import type { ChosenFile } from '../base/chosen-file';
import type { ArgumentSchemas } from './contract';
import { bytes, fileId, text } from './values';

export interface FilesApi {
  upload(name: string, bytes: Uint8Array): ChosenFile;
  /**
   * For a file that does not come in one piece: a library, whose pieces follow, or one that is too large or could not
   * be read. Handing a file over never fails, so that one bad file keeps no other out; reading it does.
   */
  beginUpload(name: string, size: number): ChosenFile;
  addPiece(id: number, bytes: Uint8Array): void;
  /** One of the examples, made for the given part. */
  example(name: string, part: string): ChosenFile;
  recent(): ChosenFile[];
}

export const filesArguments: ArgumentSchemas<FilesApi> = {
  upload: z.tuple([text, bytes]),
  beginUpload: z.tuple([text, z.int().nonnegative()]),
  addPiece: z.tuple([fileId, bytes]),
  example: z.tuple([text, text]),
  recent: z.tuple([]),
};
