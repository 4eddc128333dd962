import { quoted } from '@shared/base/names';
import { geometryOf } from '@shared/chip/geometry';
import { MODES } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import type { Sql } from './sql';

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === 'string';
const isAnything: Test = () => true;
const orNull =
  (test: Test): Test =>
  (value) =>
    value === null || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const recordOf =
  (fields: Record<string, Test>): Test =>
  (value) =>
    value instanceof Object && Object.entries(fields).every(([key, test]) => test(Reflect.get(value, key)));

const isConfiguration = recordOf({
  mode: (value) => MODES.some((mode) => mode === value),
  finishedImages: listOf(isText),
});
const isReport = recordOf({
  deviceSeconds: Number.isFinite,
  steps: listOf(recordOf({ operation: isText })),
  messages: listOf(recordOf({ text: isText })),
});

const JSON_COLUMNS: [table: string, column: string, Test][] = [
  ['entries', 'tags', listOf(isText)],
  ['entries', 'configuration', orNull(isConfiguration)],
  ['devices', 'running', orNull(recordOf({ source: isText }))],
  ['jobs', 'report', isReport],
  ['jobs', 'configuration_before', isConfiguration],
  ['jobs', 'configuration_after', isConfiguration],
  ['exercises', 'json', recordOf({ id: isText })],
  ['settings', 'value', isAnything],
];

function holds(test: () => boolean): boolean {
  try {
    return test();
  } catch {
    return false;
  }
}

/** Hashes cover the flash contents only. This finds the other records that could not be used. */
export function* recordFaults(sql: Sql): Generator<string> {
  for (const [table, column, test] of JSON_COLUMNS) {
    const cells = sql.each<{ json: string | null }>(`SELECT ${column} AS json FROM ${table}`);
    for (const { json } of cells) {
      if (holds(() => test(JSON.parse(json ?? 'null')))) continue;
      yield `A record in ${table}.${column} cannot be read.`;
      break;
    }
  }
  const shapes = sql.all<{ name: string; part: string; pageWords: number }>(
    `SELECT name, part, page_words AS pageWords FROM entries JOIN contents ON contents.id = content_id
     WHERE part <> '' OR kind = 'device' GROUP BY part, page_words`,
  );
  for (const { name, part, pageWords } of shapes) {
    if (!holds(() => geometryOf(parsePart(part).density).pageWords === pageWords))
      yield `The contents of ${quoted(name)} do not fit its part.`;
  }
}
