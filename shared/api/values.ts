import { z } from 'zod';
import { SPEEDS, type Speed } from '../routes/programmer/setup';

// The schemas of arguments that several areas take.

export const text = z.string().max(1000);

export const fileId = z.int().positive();

export const chosenFile = z.object({ id: fileId, name: text, path: z.string().nullable() });

export const entryId = z.int().positive();

export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected bytes');

/** Of a word-addressed .hex. */
export const wordBytes = z.int().min(1).max(255);

export const speed: z.ZodType<Speed> = z.literal(SPEEDS);
