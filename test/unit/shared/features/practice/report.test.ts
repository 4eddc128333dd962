import { expect, it, onTestFinished, vi } from 'vitest';
import { progressTable } from '@shared/features/practice/report';

it.each([
  ['Pacific/Auckland', '2022-02-01 12:30'],
  ['America/Los_Angeles', '2022-01-31 15:30'],
])('gives the time of a pass as a clock in %s shows it', (zone, shown) => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => vi.unstubAllEnvs());
  const { columns, rows } = progressTable([{ passedAt: '2022-01-31T23:30:00.000Z', attempts: 1 }]);
  expect(rows[0][columns.indexOf('Passed at')]).toBe(shown);
});
