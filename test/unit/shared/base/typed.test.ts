import { describe, expect, it } from 'vitest';
import { freeName } from '@shared/base/names';
import { readNumber, UNITS } from '@shared/base/typed-number';
import { parseTck } from '@shared/bench/cables';
import { parseMode } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';

const COUNT = { min: 0, max: 1e9, isWhole: true };
const CLOCK = { min: 0.001, max: 1000, unit: 'MHz', units: UNITS.megahertz };
const CELSIUS = { min: -55, max: 200, units: UNITS.celsius };

describe('a typed number', () => {
  it.each([
    '1000',
    ' 1,000 ',
    '1 000',
    '1\u202F000',
    "1'000",
    '1_000',
    '1e3',
    '0x3E8',
    '1k',
    '1 K',
    '+1000',
    '1000.0',
    '１０００',
  ])('%j is a thousand', (text) => expect(readNumber(text, COUNT)).toBe(1000));

  it.each([
    ['1.000.000', COUNT, 1e6],
    ['1.1k', COUNT, 1100],
    ['50 MHz', CLOCK, 50],
    ['50M', CLOCK, 50],
    ['7,25', CLOCK, 7.25],
    ['0,125', CLOCK, 0.125],
    ['7.250', CLOCK, 7.25],
    ['500 kHz', CLOCK, 0.5],
    ['50,000,000 Hz', CLOCK, 50],
    ['−40 °C', CELSIUS, -40],
    ['85c', CELSIUS, 85],
    ['.5', CELSIUS, 0.5],
  ])('%j is read', (text, quantity, value) => expect(readNumber(text, quantity)).toBe(value));

  it.each([
    '',
    ' ',
    '1,5',
    '1,00',
    '10,00,000',
    '1,000 000',
    '1 2',
    '-1',
    '5 MHz',
    'ten',
    '1e99',
    '0x',
    '1constructor',
  ])('%j is no count', (text) =>
    expect(() => readNumber(text, COUNT)).toThrow('Give a whole number from 0 to 1,000,000,000.'),
  );

  it('is not guessed where it has two readings', () => {
    expect(() => readNumber('1.000', COUNT)).toThrow('"1.000" can mean 1 or 1,000');
  });

  it.each(['6MHz', '6 mhz', '6M', '6,000,000', '6,000 kHz', '6.00E+06 HZ', '6,0 MHz'])(
    '%j is a TCK of 6 MHz',
    (text) => expect(parseTck(text)).toBe(6e6),
  );
});

it.each([
  ['Dual Compressed Images', 'dual-compressed'],
  ['Single Uncompressed Image (912Kbits UFM)', 'single-uncompressed'],
  ['Single Compressed Image with Memory Initialization', 'single-compressed-meminit'],
  ['SINGLE IMAGE WITH ERAM', 'single-uncompressed-meminit'],
  ['Single_Compressed', 'single-compressed'],
])('%j names a mode', (text, mode) => expect(parseMode(parsePart('10M08SA'), text)).toBe(mode));

it('finds the free name after 10,000 taken ones in few questions', () => {
  let questions = 0;
  const isTaken = (name) => (questions++, Number(/\d+/.exec(name)?.[0] ?? 1) <= 10_000);
  expect(freeName('data', isTaken)).toBe('data (10001)');
  expect(questions).toBeLessThan(40);
});
