import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fixture } from '../support/files';
import { workspace } from '../support/workspace';

const DUAL = fixture('pof/10m08-dual-compressed.pof');
const SERIAL = Uint8Array.of(1, 0, 0, 0, 0xef, 0xbe, 0xad, 0xde);
const SERIAL_WORDS = ['0x00000001', '0xDEADBEEF', '0xFFFFFFFF', '0xFFFFFFFF'];

const cof = (options) =>
  `<cof><output_filename>out.pof</output_filename><mode>14</mode><options><map_file>1</map_file></options>
   <MAX10_device_options>${options}</MAX10_device_options><ufm_studio><input>${DUAL}</input></ufm_studio></cof>`;

it('changes only the UFM and the CRC of a .pof', () => {
  const { ufm, write, path } = workspace();
  const { json } = ufm('convert', DUAL, '--ufm', write('serial.bin', SERIAL), '-o', 'out.pof');
  expect(json.note).toContain('tried on silicon');
  expect(ufm('inspect', 'out.pof').json.sections.UFM.firstWords).toEqual(SERIAL_WORDS);

  const [before, after] = [readFileSync(DUAL), readFileSync(path('out.pof'))];
  // The two words as a .pof stores them: bit-reversed, then little-endian.
  const start = after.indexOf('000000807bb57df7', 0, 'hex');
  expect(start).toBe(after.indexOf('0fa5486c', 0, 'hex') - 0x18 + 0x800);
  expect(after.subarray(0, start).equals(before.subarray(0, start))).toBe(true);
  expect(after.subarray(start + 0x8000, -2).equals(before.subarray(start + 0x8000, -2))).toBe(true);
});

it.each(['hex', 'mif', 'dat', 'bin', 'rpd'])('carries a section and the whole flash through .%s', (kind) => {
  const { ufm } = workspace();
  const { sections, checksum } = ufm('inspect', DUAL).json;
  ufm('convert', DUAL, '--section', 'ufm', '-o', `ufm.${kind}`);
  expect(ufm('inspect', `ufm.${kind}`).json).toMatchObject(sections.UFM);
  ufm('convert', DUAL, '-o', `all.${kind}`);
  expect(ufm('convert', `all.${kind}`, '--part', '10M08SA', '-o', 'back.pof').json.checksum).toBe(checksum);
});

it('writes an .rpd in the bit order asked for', () => {
  const { ufm, write, path } = workspace();
  ufm('convert', write('serial.bin', SERIAL), '-o', 'big.rpd', '--bit-order', 'big');
  expect(readFileSync(path('big.rpd')).toString('hex')).toBe('00000001deadbeef');
});

it('makes a practice .pof of contents and a part', () => {
  const { ufm, write } = workspace();
  ufm(
    'convert',
    write('serial.bin', SERIAL),
    '--part',
    '10M50DA',
    '--mode',
    'dual-compressed',
    '-o',
    'a.pof',
  );
  expect(ufm('inspect', 'a.pof').json).toMatchObject({
    practiceOnly: true,
    sections: { UFM: { bytes: 0x10000, firstWords: SERIAL_WORDS } },
  });
});

it.each([
  [['serial.bin'], '--part'],
  [[DUAL, '--part', '10M50DA'], 'not a 10M50DA'],
  [[DUAL, '--mode', 'single-compressed'], 'was built for dual'],
  [[DUAL, '--section', 'CFM2'], 'no section "CFM2"'],
  [['serial.bin', '--ufm', 'serial.bin', '--part', '10M08SA'], 'both fill UFM'],
])('refuses %j and writes nothing', (args, cause) => {
  const { ufm, write, path } = workspace();
  write('serial.bin', SERIAL);
  expect(ufm('convert', ...args, '-o', 'out.pof')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(existsSync(path('out.pof'))).toBe(false);
});

it.each(['Data\\SERIAL.bin', 'C:\\Users\\me\\project\\data\\serial.BIN'])(
  'finds %s from a .cof in any letter case',
  (written) => {
    const { ufm, run, write, path } = workspace();
    mkdirSync(path('data'));
    write('data/serial.bin', SERIAL);
    run(
      'cpf',
      '-c',
      write('a.cof', cof(`<ufm_source>2</ufm_source><ufm_filepath>${written}</ufm_filepath>`)),
    );
    expect(ufm('inspect', 'out.pof').json.sections.UFM.firstWords).toEqual(SERIAL_WORDS);
  },
);

it('emulates Verify Protect without touching the ICB', () => {
  const { ufm, run, write, path } = workspace();
  const { stdout } = run('cpf', '-c', write('a.cof', cof('<verify_protect>1</verify_protect>')));
  expect(stdout).toContain('Convert_programming_file was successful. 0 errors, 1 warning');
  expect(readFileSync(path('out.map'), 'utf8')).toContain('Verify protect: ON');
  expect(ufm('inspect', 'out.pof').json).toMatchObject({ practiceOnly: true, checksum: '0x04D16159' });

  ufm('device', 'create', 'board', '--part', '10M08SA');
  ufm('program', 'board', DUAL);
  const { ok, messages } = ufm('program', 'board', 'out.pof', '--sections', 'UFM').json;
  expect([ok, messages.some(({ id }) => id === 16139)]).toEqual([true, true]);
  expect(ufm('verify', 'board', 'out.pof').json.error.code).toBe('secured');
  ufm('program', 'board', DUAL);
  expect(ufm('verify', 'board', DUAL).status).toBe(0);
});

it.each([
  [['-o', 'ignore_epcs_id_check=on'], 'ignore_epcs_id_check'],
  [['--key=a.key'], '--key'],
])('cpf refuses %j by name', (args, name) => {
  const { status, stdout } = workspace().run('cpf', '-c', ...args, DUAL, 'out.pof');
  expect(status).toBe(3);
  expect(stdout).toMatch(new RegExp(`Error: .*${name}.* is not emulated`));
});
