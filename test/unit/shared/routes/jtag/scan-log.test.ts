import { expect, it } from 'vitest';
import { blankDevice } from '@shared/chip/device';
import { DEFAULT_MODE } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { JtagChain } from '@shared/routes/jtag/chain';
import { ScanLog } from '@shared/routes/jtag/scan-log';
import { PROGRAM_WORD, RESET, dr, ir } from '../../../../support/cable';

const devices = () => [blankDevice('board', parsePart('10M08SAE144'), DEFAULT_MODE, 1)];
const numbers = ({ rows }) => rows.map(({ number }) => number);

function read(record, from, count) {
  for (let value = from; value < from + count; value++)
    record({
      register: 'dr',
      bits: 32,
      seconds: 0,
      index: 0,
      instruction: 0x205,
      captured: 0,
      value,
      address: 0x200,
    });
}

it('decodes the instruction, address, sector and word of each scan, and filters by them', () => {
  const log = new ScanLog();
  const board = devices();
  const chain = new JtagChain(board);
  chain.onScan = log.recorder('test', board);
  for (const [tms, tdi] of [...PROGRAM_WORD, ...ir(0x203), ...dr(0x7ffff2, 23), ...ir(0x2f2)])
    chain.clock(tms, tdi);

  expect(log.page('', 0, 50).rows).toMatchObject([
    { register: 'ir', instruction: 'ISC_ENABLE', tdi: '2CC', address: null },
    { register: 'ir', instruction: 'ISC_ADDRESS_SHIFT' },
    { register: 'dr', bits: 23, tdi: '002000', address: 0x200, sector: 'UFM1', word: null },
    { register: 'ir', instruction: 'ISC_PROGRAM' },
    { register: 'dr', tdi: '1E6A2C48', address: 0x200, sector: 'UFM1', word: 0x12345678 },
    { register: 'ir' },
    { address: 0x27ffff, sector: 'UFM0' },
    { instruction: 'ISC_ERASE', sector: 'UFM0' },
  ]);
  const found = (filter) => numbers(log.page(filter, 0, 50));
  expect(['program', 'dr ufm1', '0x12345678', 'erase UFM', 'nothing'].map(found)).toEqual([
    [4, 5],
    [3, 5],
    [5],
    [8],
    [],
  ]);
  expect(log.positionOf('dr', 6)).toBe(2);
});

it.each([
  ['10M02SC', 0x7ffff6, 'CFM0'],
  ['10M02SC', 0x7ffff5, 'CFM0'],
  ['10M04SA', 0x7ffff4, null],
  ['10M08SA', 0x7ffff6, 'CFM2'],
])('names the sector that a %s really erases for the scan value %i', (code, scanned, sector) => {
  const log = new ScanLog();
  const device = blankDevice('board', parsePart(code), DEFAULT_MODE);
  const chain = new JtagChain([device]);
  chain.onScan = log.recorder('test', [device]);
  for (const [tms, tdi] of [...RESET, ...ir(0x2cc), ...ir(0x203), ...dr(scanned, 23), ...ir(0x2f2)])
    chain.clock(tms, tdi);
  chain.settle();
  const { geometry, erases } = device.flash;
  expect(geometry.sectors.find(({ firstPage }) => erases[firstPage] > 0)?.name ?? null).toBe(sector);
  expect(log.page('erase', 0, 1).rows[0].sector).toBe(sector);
});

it('gives any range of a million scans, and keeps a filter up to date', () => {
  const log = new ScanLog();
  const record = log.recorder('test', devices());
  read(record, 1, 1_000_000);
  expect(log.page('', 765_431, 1).rows).toMatchObject([{ number: 765_432, tdi: '000BADF8' }]);
  expect(numbers(log.page('', null, 2))).toEqual([999_999, 1_000_000]);
  expect(numbers(log.page('BADF8', 0, 9))).toEqual([765_432]);
  read(record, 0xbadf8, 1);
  expect(numbers(log.page('BADF8', 0, 9))).toEqual([765_432, 1_000_001]);
});

it('lets the oldest scans go when it is full, and keeps the numbers of the rest', () => {
  const log = new ScanLog(2 ** 15);
  read(log.recorder('test', devices()), 1, 100_000);
  const { kept, dropped, rows } = log.page('', 0, 1);
  expect(kept).toBeLessThanOrEqual(2 ** 15);
  expect([kept + dropped, rows[0].number, parseInt(rows[0].tdi, 16)]).toEqual([
    100_000,
    dropped + 1,
    dropped + 1,
  ]);
});
