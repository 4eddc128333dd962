import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { UfmError } from '@shared/base/errors';
import { readCdf, writeCdf } from '@shared/formats/cdf';
import { deviceOfTicks, ticksOfDevice } from '@shared/routes/programmer/chain-file';
import { withTick } from '@shared/routes/programmer/ticks';
import { fixture } from '../../../support/files';
import { readText } from '../../../support/jobs';

const CLEAN = readFileSync(fixture('cdf/chain-three-devices.cdf'), 'utf8').replace('projects', 'café (old)');
const read = (text) => readCdf('a.cdf', Buffer.from(text));

it.each([
  ['a BOM', Buffer.from(`\uFEFF${CLEAN}`)],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['a legacy code page', Buffer.from(CLEAN, 'latin1')],
  ['CRLF and blank lines', CLEAN.replaceAll('\n', '\r\n\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  [
    'lower case',
    CLEAN.replace(/JedecChain|ActionCode\(\w+\)|\tP |\w*OpMask|ChainEnd|File/g, (word) => word.toLowerCase()),
  ],
])('reads a file saved with %s like the clean one', (_, bytes) => {
  expect(read(bytes)).toEqual(read(CLEAN));
});

it('takes a backslash before the closing quotation mark as part of the path', () => {
  expect(read(CLEAN.replace('../pof/', 'C:\\pof\\')).devices[1].path).toBe(
    'C:\\pof\\10m16-dual-compressed.pof',
  );
});

it.each([
  ['OpMask(1)', 'OpMask(x)', /line 7, column \d+: expected a whole number/],
  ['(3 7 7 7)', '(3 7 7)', /line 9, column \d+: Child_OpMask announces 3 masks, but gives 2/],
  ['OpMask(1));', 'OpMask(1))', /line 8, column 4: ActionCode is given twice/],
  ['(6E);', '(6E)', /line 6, column 4: a device starts with "P"/],
  ['PartName(VTAP10)', '', /line 10, column 2: this device has no PartName/],
  ['(6E)', '(6E', /line 4, column 12: this "\(" is never closed/],
  ['ChainEnd;', '', /without "ChainEnd;"/],
  ['6E', 'a('.repeat(100_000), /nested more than 8 deep/],
  ['ChainEnd', ' '.repeat(1024 * 1024), /too large/],
])('names the place and cause of fault %#', (from, to, message) => {
  expect(() => read(CLEAN.replace(from, to))).toThrow(message);
});

it('is refused as flash data, whatever its name', () => {
  expect(() => readText('top.pof', CLEAN)).toThrow(/top.pof is a chain description file/);
});

it('reads back what it writes', async () => {
  const mask = fc.nat(255);
  const device = fc.record({
    action: fc.constantFrom('Cfg', 'Ign'),
    part: fc.stringMatching(/^[0-9A-Z]{1,16}$/),
    path: fc.option(fc.stringMatching(/^[\w é:;()*/\\.]{1,30}$/)),
    opMask: mask,
    childOpMasks: fc.array(mask, { maxLength: 4 }),
    otherItems: fc.subarray(['Note("a; b")']),
    otherSpec: fc.subarray(['SEC_Device(EPCS16)', 'SFLPath("C:/a b.jic")']),
  });
  const chain = fc.record({
    chainType: fc.constantFrom('JTAG', 'asc'),
    frequencyHz: fc.option(fc.nat(24e6)),
    devices: fc.array(device),
  });
  await fc.assert(fc.property(chain, (cdf) => void expect(readCdf('a.cdf', writeCdf(cdf))).toEqual(cdf)));
});

it('keeps any ticks through the masks', async () => {
  const sections = ['CFM0', 'CFM1', 'UFM'] as const;
  const click = fc.tuple(
    fc.constantFrom('file', ...sections),
    fc.constantFrom('program', 'verify', 'blank-check', 'examine', 'erase'),
    fc.boolean(),
  );
  await fc.assert(
    fc.property(fc.array(click), (clicks) => {
      const ticks = clicks.reduce((before, args) => withTick(before, sections, ...args), {});
      expect(ticksOfDevice(deviceOfTicks('10M08SA', 'a.pof', sections, ticks))).toEqual(ticks);
    }),
  );
});

it('gives a result or a clear error for any mutation', async () => {
  const edit = fc.tuple(fc.nat(CLEAN.length), fc.nat(12), fc.stringMatching(/^[();"/*\w \n]{0,4}$/));
  await fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce((old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut), CLEAN);
      try {
        read(text);
      } catch (error) {
        expect(error).toBeInstanceOf(UfmError);
        expect(error.message).toMatch(/^a\.cdf(, line \d+, column \d+:| is not)/);
      }
    }),
    { numRuns: 1000 },
  );
});
