import { expect, test } from 'vitest';
import { withExtension } from '@shared/formats/file-filters';

test.each([
  ['top', 'pof', 'top.pof'],
  ['top.', 'pof', 'top.pof'],
  ['top.v2', 'pof', 'top.v2.pof'],
  ['top.hex', 'pof', 'top.hex.pof'],
  ['TOP.POF', 'pof', 'TOP.POF'],
  ['C:\\builds.pof\\top', 'pof', 'C:\\builds.pof\\top.pof'],
  ['notes.txt', 'bus', 'notes.txt'],
  ['wear.html', 'csv', 'wear.html.csv'],
  ['top.v2', '', 'top.v2'],
])('%s, saved as "%s", is named %s', (typed, extension, saved) => {
  expect(withExtension(typed, extension)).toBe(saved);
});
