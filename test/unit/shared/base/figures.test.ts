import { expect, it } from 'vitest';
import { formatYears } from '@shared/base/figures';

it.each([
  [1234.5, '1,235 years'],
  [2.434, '2.43 years'],
  [1.001, '1 year'],
  [10 / 365.25, '10 days'],
  [1 / 365.25, '1 day'],
  [1 / 365.25 / 24, '1 hour'],
  [1 / 365.25 / 48, '0.5 hours'],
])('gives %d years as %s', (years, text) => expect(formatYears(years)).toBe(text));
