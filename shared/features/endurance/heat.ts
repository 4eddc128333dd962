import { RATED_CYCLES } from '../../chip/timing';

interface HeatBand {
  /** The most erases that a page of this band has had. */
  upTo: number;
  /** The same in both colour schemes, and in the report. */
  colour: string;
}

/** Blue through yellow to orange within the rating; red and darker beyond it. */
export const HEAT_BANDS: readonly HeatBand[] = [
  { upTo: 0, colour: '#8892a033' },
  { upTo: RATED_CYCLES / 1000, colour: '#c3dcf0' },
  { upTo: RATED_CYCLES / 100, colour: '#8fc1e3' },
  { upTo: RATED_CYCLES / 10, colour: '#7cc7b8' },
  { upTo: RATED_CYCLES / 4, colour: '#c4dd88' },
  { upTo: RATED_CYCLES / 2, colour: '#f7dc6a' },
  { upTo: RATED_CYCLES * 0.75, colour: '#f8b34c' },
  { upTo: RATED_CYCLES, colour: '#f0862f' },
  { upTo: RATED_CYCLES * 2, colour: '#e04a33' },
  { upTo: RATED_CYCLES * 4, colour: '#bd2243' },
  { upTo: Infinity, colour: '#92227f' },
];

export function heatBand(erases: number): number {
  return HEAT_BANDS.findIndex(({ upTo }) => erases <= upTo);
}

export function heatColour(erases: number): string {
  return HEAT_BANDS[heatBand(erases)].colour;
}

/** `2.5k` */
export function shortCount(count: number): string {
  if (count >= 1e6) return `${count / 1e6}M`;
  return count >= 1000 ? `${count / 1000}k` : String(count);
}

export function bandLabel(band: number): string {
  const { upTo } = HEAT_BANDS[band];
  if (upTo === Infinity) return `>${shortCount(HEAT_BANDS[band - 1].upTo)}`;
  return upTo === 0 ? '0' : `≤${shortCount(upTo)}`;
}
