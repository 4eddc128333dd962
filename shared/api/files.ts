import { z } from 'zod';
import type { ChosenFile } from '../base/chosen-file';
import type { ArgumentSchemas } from './contract';
import { bytes, text } from './values';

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
