// What may be typed for an experiment or a trial, in the window and on the command line.

import { UNITS, type Quantity } from '../../base/typed-number';
import { MAX_BAKE_YEARS, MAX_CELSIUS, MIN_CELSIUS } from '../../chip/flash/retention';
import { MAX_WRITES_PER_DAY, MIN_WRITES_PER_DAY } from '../schemes/race';
import { MAX_RECORD_BYTES, MIN_PAGES } from '../schemes/trial';
import { MAX_CYCLES } from './cycling';

/** More than any sector has. The part sets the true limit. */
const MOST_PAGES = 1000;

export const QUANTITIES = {
  cycles: { min: 1, max: MAX_CYCLES, isWhole: true },
  page: { min: 0, max: MOST_PAGES, isWhole: true },
  celsius: { min: MIN_CELSIUS, max: MAX_CELSIUS, unit: '°C', units: UNITS.celsius },
  years: { min: 0, max: MAX_BAKE_YEARS, unit: 'years', units: UNITS.years },
  share: { min: 0, max: 1, units: UNITS.share },
  ramp: { min: 0, max: 1000, unit: 'V/µs', units: UNITS.ramp },
  recordBytes: { min: 1, max: MAX_RECORD_BYTES, isWhole: true, units: UNITS.bytes },
  pages: { min: MIN_PAGES, max: MOST_PAGES, isWhole: true },
  writesPerDay: { min: MIN_WRITES_PER_DAY, max: MAX_WRITES_PER_DAY, units: UNITS.count },
} satisfies Record<string, Quantity>;
