import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { UfmError } from '@shared/base/errors';
import { OPTION_SWITCHES, POR_SCHEMES } from '@shared/chip/options';
import { readCof, writeCof } from '@shared/formats/cof';
import { readMap } from '@shared/formats/map';
import { readFlashFile } from '@shared/formats/read-file';
import { fixture } from '../../../support/files';

const DUAL = `
<?xml version="1.0" encoding="US-ASCII" standalone="yes"?>
<cof>
  <output_filename>out/r&amp;d.pof</output_filename>
  <mode>14</mode>
  <sof_data><page_flags>2</page_flags><bit0><sof_filename>b.sof</sof_filename></bit0></sof_data>
  <sof_data><page_flags>1</page_flags>
    <bit0><sof_filename>C:\\é a.sof<compress_bitstream>1</compress_bitstream></sof_filename> </bit0>
  </sof_data>
  <rpd_little_endian>0</rpd_little_endian>
  <MAX10_device_options>
    <io_pullup>0</io_pullup><ufm_source>2</ufm_source><ufm_filepath>007</ufm_filepath>
  </MAX10_device_options>
</cof>`;
const read = (text, encoding = 'utf8') => readCof('a.cof', Buffer.from(text, encoding));

it.each(['utf8', 'utf16le', 'latin1'])('reads a set-up saved as %s', (encoding) => {
  expect(read(DUAL.replaceAll('\n', '\r\n'), encoding)).toMatchObject({
    output: 'out/r&d.pof',
    files: { CFM0: 'C:\\é a.sof', CFM1: 'b.sof', UFM: '007' },
    compressed: true,
    bitOrder: 'big',
    options: { ioPullup: false, verifyProtect: false },
  });
});

it('says what a set-up is where flash data is wanted', () => {
  expect(() => readFlashFile('a.cof', Buffer.from(DUAL))).toThrow(/conversion set-up.*ufm cpf -c/);
});

it('names the place of broken XML, and the mode of another family', () => {
  expect(() => read(DUAL.replace('</mode>', '</made>'))).toThrow(/a.cof, line 5, column \d+/);
  expect(() => read(DUAL.replace('>14<', '>7<'))).toThrow('mode 7');
});

const withWatchdog = (text) => DUAL.replace('<io_pullup>', `<watchdog_value>${text}</watchdog_value>$&`);

it.each([
  ['fff', 4095],
  ['10', 16],
  ['0', 0],
  [' 0A1\n', 161],
  ['0XfF', 255],
  ['', null],
])('reads the watchdog value %j as hexadecimal', (text, value) => {
  expect(read(withWatchdog(text)).options.watchdog).toBe(value);
});

it.each(['1000', '-1', '0x', 'on', '1 2'])('refuses the watchdog value %j', (text) => {
  expect(() => read(withWatchdog(text))).toThrow(
    `a.cof: <watchdog_value> holds "${text}". Give a hexadecimal`,
  );
});

it("reads the decimal watchdog of earlier releases, and saves it as Quartus's", () => {
  const own = (text) => text.replace('</cof>', '<ufm_studio><watchdog>171</watchdog></ufm_studio>$&');
  const saved = writeCof(read(own(DUAL)));
  expect(saved).toMatch(/<\/epof>\s*<watchdog_value>ab<\/watchdog_value>\s*<ufm_source>/);
  expect(saved).not.toContain('<watchdog>');
  expect(read(own(withWatchdog('1'))).options.watchdog).toBe(1);
});

it('round-trips any set-up', async () => {
  const path = fc.stringMatching(/^[a-z0-9é][a-z &<>;#é\\/.]{0,20}[a-z0-9]$/);
  const setups = fc.record({
    output: path,
    files: fc.record({ CFM0: path, CFM1: path, UFM: path }, { requiredKeys: ['CFM0'] }),
    compressed: fc.boolean(),
    options: fc.record({
      ...Object.fromEntries(OPTION_SWITCHES.map((name) => [name, fc.boolean()])),
      por: fc.constantFrom(...POR_SCHEMES),
      watchdog: fc.option(fc.nat(0xfff)),
    }),
    map: fc.boolean(),
    rpd: fc.boolean(),
    bitOrder: fc.constantFrom('little', 'big'),
    own: fc.record({ input: path, part: path }, { requiredKeys: [] }),
  });
  await fc.assert(fc.property(setups, (cof) => void expect(read(writeCof(cof))).toEqual(cof)));
});

it.each([
  ['.cof', readCof, Buffer.from(DUAL)],
  ['.map', readMap, readFileSync(fixture('pof/10m08-dual-compressed.map'))],
])('gives a result or a clear error for a mutated %s', async (name, reader, bytes) => {
  const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 3 });
  await fc.assert(
    fc.property(changes, (edits) => {
      const mutated = Buffer.from(bytes);
      for (const [offset, value] of edits) mutated[offset] = value;
      try {
        reader(name, mutated);
      } catch (error) {
        expect(error).toBeInstanceOf(UfmError);
      }
    }),
  );
});
