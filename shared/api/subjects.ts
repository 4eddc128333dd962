import { z } from 'zod';
import { entryId, fileId, text } from './values';

/** Anything that holds flash data and can be looked at, compared, converted or programmed. */
export type Subject =
  | { kind: 'device'; name: string }
  | { kind: 'image'; name: string }
  /** A device or an image, whatever it is renamed to. */
  | { kind: 'entry'; id: number }
  | { kind: 'file'; id: number }
  | { kind: 'job'; id: number; side: 'before' | 'after' };

export const subject: z.ZodType<Subject> = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('device'), name: text }),
  z.strictObject({ kind: z.literal('image'), name: text }),
  z.strictObject({ kind: z.literal('entry'), id: entryId }),
  z.strictObject({ kind: z.literal('file'), id: fileId }),
  z.strictObject({ kind: z.literal('job'), id: z.int(), side: z.enum(['before', 'after']) }),
]);
