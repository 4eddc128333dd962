import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankDevice } from '@shared/chip/device';
import { parsePart } from '@shared/chip/part';
import { missingDevice } from '@shared/routes/programmer/chain-advice';
import { chainFailure } from '@shared/routes/programmer/chain-check';

const PARTS = {
  '02': '10M02SCE144',
  '08': '10M08SAE144',
  '8C': '10M08SCE144',
  16: '10M16SAU169',
  50: '10M50DAF484',
};
const CHIPS = Object.fromEntries(
  Object.entries(PARTS).map(([key, code]) => [
    key,
    blankDevice('chip', parsePart(code), 'single-compressed'),
  ]),
);

/** `08` is an empty row, `08:a.pof` one with a file, and `08:a.pof!` one that is ticked too. */
function rowOf(text) {
  const [, key, name, ticked] = /^([^:]+)(?::([^!]+))?(!)?$/.exec(text);
  const file = name ? { kind: 'pof', name, part: parsePart(PARTS[key]) } : null;
  return { partName: PARTS[key] ?? key, file, ticks: ticked ? { file: ['program'] } : {} };
}
const devicesOf = (keys) => keys.map((key, index) => CHIPS[key].copy(`chip${index + 1}`));
const adviceOn = (rows, devices) => chainFailure({ rows, devices, powered: true })?.message.explanation;

it.each([
  [
    '50:big.pof 08:font.pof',
    '08',
    /\. big\.pof in row 1 is for a 10M50DAF484 and has no device\. Delete that row[^.]+\.$/,
  ],
  [
    '08:font.pof 50:big.pof',
    '08',
    /\. big\.pof in row 2 is for a 10M50DAF484 and has no device\. Delete that row[^.]+\.$/,
  ],
  ['EP4CE6 50:big.pof 08:font.pof', '08', /big\.pof in row 2 .* Delete that row/],
  [
    '50:big.pof 08:font.pof 16:mid.pof',
    '08',
    /big\.pof in row 1 .* mid\.pof in row 3 .* Delete rows 1 and 3,/,
  ],
  ['02 08 08:top.pof!', '02 08', /\. Row 2 is for a 10M08SAE144 and has no device/],
  ['08:a.pof 08:b.pof!', '08', /\. a\.pof in row 1 /],
  ['08:a.pof! 8C:b.pof!', '8C', /\. a\.pof in row 1 /],
  ['08 02 08', '02 08', /\. Row 1 is for a 10M08SAE144 and has no device\. Delete that row[^.]+\.$/],
  ['08:a.pof', '02 08', /chip1 \(10M02SCE144\) has no row.*order of the chain: 10M02SCE144, a\.pof\.$/],
  ['08:a.pof 02:b.pof', '02 08', /as it is\. With Up and Down, .*: b\.pof, a\.pof\.$/],
  [
    '50:big.pof 08:font.pof',
    '08 16',
    /big\.pof in row 1 [^.]+ has no device\. Delete that row.* chip2 \(10M16SAU169\) has no row/,
  ],
  ['08:a.pof 08:b.pof', '16 08', /^a\.pof in row 1 .* Use a file built for 10M16SAU169/],
  ['08:a.pof 08', '16 08', /chip2, is elsewhere in the chain: give the file row 2, or write @2/],
])('of the rows %s on the chain %s, says %s', (rows, chain, advice) => {
  expect(adviceOn(rows.split(' ').map(rowOf), devicesOf(chain.split(' ')))).toMatch(advice);
});

it('makes any table of the wrong length fit, and gives up no file that has a device', async () => {
  const keys = fc.array(fc.constantFrom('02', '08', '16', '50'), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.property(keys, keys, (listed, chain) => {
      fc.pre(listed.length !== chain.length);
      const devices = devicesOf(chain);
      const rows = listed.map((key, index) => rowOf(`${key}:f${index}.pof`));
      const advice = adviceOn(rows, devices);

      const kept = rows.filter(({ file }) => !new RegExp(`${file.name}[^.]* has no device`).test(advice));
      const added = [...advice.matchAll(/chip\d \((\w+)\)/g)].map(([, part]) => rowOf(part));
      const pool = [...kept, ...added];
      const take = (name) =>
        pool.splice(
          pool.findIndex((row) => (row.file?.name ?? row.partName) === name),
          1,
        )[0];
      const mended = /order of the chain: (.*)\.$/.exec(advice)?.[1].split(', ').map(take) ?? pool;

      expect(adviceOn(mended, devices)).toBeUndefined();
      expect(
        added.filter(({ partName }) => rows.some((row) => !kept.includes(row) && row.partName === partName)),
      ).toEqual([]);
    }),
  );
});

it.each([
  ['50:big.pof 08:font.pof', '08', { partName: '10M50DAF484', joinsChain: true }],
  ['08:font.pof 50:big.pof', '08', { partName: '10M50DAF484', joinsChain: true }],
  ['50:big.pof', '08', { partName: '10M50DAF484', joinsChain: false }],
  ['08:font.pof', '8C', { partName: '10M08SAE144', joinsChain: false }],
  ['08:a.pof 02:b.pof', '02 08', null],
  ['08 08:font.pof', '08', null],
])('for the rows %s on the chain %s, offers to make %o', (rows, chain, missing) => {
  expect(missingDevice(rows.split(' ').map(rowOf), devicesOf(chain.split(' ')))).toEqual(missing);
});
