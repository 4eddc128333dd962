import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readExercise } from '@shared/features/practice/read-exercise';
import { parseJson } from '@shared/formats/json';
import { example } from '../../../support/files';

const FILLER = '"a line": "that is long enough to be left out"';
const EXERCISE = readFileSync(example('my-exercise.json'), 'utf8').replace('Wipe', 'Wipé');

it.each([
  [`// a note\n{${FILLER}}`, 'line 1, column 1'],
  [`{${FILLER},\n"b": NaN,\n${FILLER}}`, 'line 2, column 6'],
  [`{${FILLER},\n"b": 'c'}`, 'line 2, column 6'],
  [`{${FILLER},\n}`, 'line 2, column 1'],
  ['[1,\n x]', 'line 2, column 2'],
  [`{${FILLER},\n"b":`, 'line 2, column 5'],
])('names the place of the fault in %j', (text, place) => {
  expect(() => parseJson('a.json', Buffer.from(text))).toThrow(`a.json, ${place}: this is not valid JSON`);
});

it.each(['utf8', 'utf16le'])('reads an exercise saved as %s', (encoding) => {
  expect(readExercise('a.json', Buffer.from(`\uFEFF${EXERCISE}`, encoding)).title).toMatch(/^Wipé the/);
});

it('does not guess the code page of an exercise, whose text the learner sees', () => {
  expect(() => readExercise('a.json', Buffer.from(EXERCISE, 'latin1'))).toThrow(
    /a\.json, line 4, column 16: .* Save the file as UTF-8/,
  );
});

it('says that a field of an exercise is missing', () => {
  const text = JSON.stringify({ ...JSON.parse(EXERCISE), title: undefined });
  expect(() => readExercise('a.json', Buffer.from(text))).toThrow('a.json, title: this is missing.');
});
