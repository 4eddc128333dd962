import { UfmError } from '../../base/errors';
import { geometryOf, sizeOf, type Geometry } from '../../chip/geometry';
import { modesOf, sectionsOf, ufmOf } from '../../chip/modes';
import { parsePart, type Part } from '../../chip/part';
import { RATED_CYCLES } from '../../chip/timing';

export const DEFAULT_PAGES = 8;
export const MIN_PAGES = 2;
export const DEFAULT_RECORD_BYTES = 16;
/** The largest page of any part. */
export const MAX_RECORD_BYTES = 8192;
export const MAX_SEED = 0xffffffff;

/** What the race and the sweep are told. */
export interface TrialRequest {
  part: string;
  recordBytes: number;
  pages?: number;
  seed?: number;
}

export interface Trial extends Required<TrialRequest> {
  geometry: Geometry;
  recordWords: number;
  ratedCycles: number;
}

/** In the configuration mode that leaves the most. */
export function mostUfmPages(part: Part): number {
  const words = modesOf(part).map((mode) => sizeOf(ufmOf(sectionsOf(part, mode))));
  return Math.max(...words) / geometryOf(part.density).pageWords;
}

export function trialOf(request: TrialRequest, ratedCycles = RATED_CYCLES): Trial {
  const part = parsePart(request.part);
  const most = mostUfmPages(part);
  const { recordBytes, pages = Math.min(DEFAULT_PAGES, most), seed = 1 } = request;
  if (!Number.isInteger(pages) || pages < MIN_PAGES || pages > most)
    throw new UfmError(
      'usage',
      `A ${part.code} has at most ${most} UFM pages. Spend ${MIN_PAGES} to ${most}.`,
    );
  if (!Number.isInteger(recordBytes) || recordBytes < 1 || recordBytes > MAX_RECORD_BYTES)
    throw new UfmError('usage', `Give a record size from 1 to ${MAX_RECORD_BYTES} bytes.`);
  const geometry = geometryOf(part.density);
  const recordWords = Math.ceil(recordBytes / 4);
  return { part: part.code, recordBytes, pages, seed, geometry, recordWords, ratedCycles };
}
