import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CFM_WRITABLE } from '../support/bus-scripts';
import { desk } from '../support/desk';
import { fixture } from '../support/files';
import { readPath } from '../support/jobs';
import { sha256 } from '../support/workspace';

const sample = (name) => fixture(`faults/${name}`);

describe('a compact part with a compressed image', () => {
  const PART = '10M08SCM153C8G';
  const expected = sample('compact/expected.pof');

  it('puts UFM data past 32 KiB into CFM1', async () => {
    const { ufm, path } = await desk();
    await ufm(
      'convert',
      sample('compact/blank.pof'),
      '--ufm',
      sample('compact/data.hex'),
      '-o',
      path('got.pof'),
    );
    expect(sha256(readFileSync(path('got.pof')))).toBe(sha256(readFileSync(expected)));
    await ufm('convert', expected, '--section', 'UFM', '-o', path('ufm.bin'));
    const bytes = readFileSync(path('ufm.bin'));
    expect([bytes.length, bytes.readUInt32LE(0x8000)]).toEqual([90 * 1024, 0x88776655]);
  });

  it('gives a backup that verifies', async () => {
    const { ufm, path } = await desk({ part: PART });
    await ufm('program', 'board', expected);
    await ufm('read', 'board', '-o', path('backup.pof'));
    await ufm('device', 'create', 'second', '--part', PART);
    await ufm('program', 'second', path('backup.pof'));
    expect((await ufm('verify', 'second', expected)).status).toBe(0);
  });

  it('has byte 0x8000 at Avalon word 0x2000 on every route', async () => {
    const { ufm, write } = await desk({ part: PART, mode: 'single-compressed' });
    await ufm('program', 'board', sample('compact/data.hex'));
    expect(
      (await ufm('bus', 'run', 'board', write('read.bus', 'read 0x2000\nexpect 0x88776655'))).status,
    ).toBe(0);
    expect((await ufm('compare', 'board', sample('compact/data.hex'))).equal).toBe(true);

    const other = write('other.dat', '@0 44332211 @2000 00000001');
    const { mismatch, error } = await ufm('verify', 'board', other);
    expect([mismatch.offset, error.message]).toEqual([
      0x8000,
      expect.stringContaining('CFM1 page 0, Avalon word 0x2000'),
    ]);
    expect((await ufm('compare', 'board', other)).firstDifferences).toMatchObject([
      {
        offset: 0x8000,
        place: 'CFM1 page 0, byte 0x008000, Avalon word 0x02000',
        a: '0x88776655',
        b: '0x00000001',
      },
    ]);
  });
});

it('shows the addresses of a compact part as its IP core has them', async () => {
  const { ufm } = await desk({ part: '10M04SCE144C8G' });
  const good = sample('compact-address/good.pof');
  await ufm('program', 'board', good);
  await ufm('bus', 'run', 'board', sample('compact-address/erase.bus'), ...CFM_WRITABLE.slice(2));
  const { firstDifferences, words } = await ufm('compare', 'board', good);
  expect(firstDifferences[0].place).toMatch(/^CFM0 page 0, .*Avalon word 0x04A00$/);
  expect(words).toBe(512);
});

describe('a .sof', () => {
  it('gives a .pof its mode and its UFM data', async () => {
    const { ufm, path } = await desk();
    await ufm('convert', sample('meminit.sof'), '-o', path('m.pof'));
    const { mode, sections } = await ufm('inspect', path('m.pof'));
    expect([mode, sections.UFM.bytes, sections.UFM.firstWords[0]]).toEqual([
      'single-uncompressed-meminit',
      32_768,
      '0x44332211',
    ]);
  });

  it('gives an SVF that loads the SRAM', async () => {
    const { ufm, path, runs } = await desk({ part: readPath(sample('meminit.sof')).part.code });
    await ufm('cpf', '-c', '-q', '24.0MHz', '-g', '3.3', '-n', 'p', sample('meminit.sof'), path('m.svf'));
    expect((await ufm('jtag', 'play', 'board', path('m.svf'))).status).toBe(0);
    expect([await runs(), await runs('power', 'cycle')]).toEqual(['SRAM', null]);
  });
});
