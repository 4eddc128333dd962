// Apart from the schema of an exercise, so that the window need not load zod.
export const LEVELS = ['First steps', 'Everyday work', 'Diagnosis'] as const;
