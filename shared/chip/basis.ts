/** How far a figure can be trusted. Nothing was measured on silicon. */
export const BASIS_MEANINGS = {
  specified: 'The vendor states it.',
  extrapolated: 'It follows from specified figures by a stated law.',
  illustrative: 'Chosen to teach; no claim about silicon.',
} as const;

export type Basis = keyof typeof BASIS_MEANINGS;
