import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parsePart } from '@shared/chip/part';
import { AddressMap } from '@shared/routes/avalon/address-map';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { applyRow, coreFor, replayTrace } from '@shared/routes/avalon/replay';
import { parseScript } from '@shared/routes/avalon/script';
import { BusSession } from '@shared/routes/avalon/session';
import { readTrace } from '@shared/routes/avalon/trace';
import { corpusFile, fixture, manifest, referenceFile } from '../support/files';
import { programmedDevice, readPath } from '../support/jobs';

const traces = readdirSync(fixture('avalon')).map((name) =>
  readTrace(name, readFileSync(fixture(`avalon/${name}`))),
);

it.each(traces)("gives the outputs of the vendor's core in $name", (trace) => {
  expect(replayTrace(trace, { keepOutputs: false }).mismatch).toBeNull();
});

it('refuses a trace that is busy for too long, and not one that waits as long', () => {
  const holding = (read) => ({
    ...traces[0],
    expect: null,
    stimulus: [[2 ** 39, 1, read, 0, 0, 1, 0, 0, 0, 0, 0]],
  });
  const options = { keepOutputs: false, maxSteps: 1000 };
  expect(replayTrace(holding(0), options).cycles).toBe(2 ** 39);
  expect(() => replayTrace(holding(1), options)).toThrow(/stimulus row 1: .* more than 1,000 cycles/);
});

it('gives the same outputs when every cycle is stepped, compared here without the replayer', () => {
  for (const trace of traces) {
    const core = coreFor(trace);
    const expected = trace.expect.flatMap((row) => Array(row[0]).fill(row));
    for (const row of trace.stimulus) {
      applyRow(core, row);
      for (let repeat = 0; repeat < row[0]; repeat++, core.clock()) {
        const actual = [
          core.avmm_data_waitrequest,
          core.avmm_data_readdatavalid,
          core.avmm_data_readdata,
          core.avmm_csr_readdata,
        ];
        const wanted = expected[core.cycle];
        if (actual.some((value, port) => value !== (wanted[port + 1] ?? value)))
          expect.fail(`${trace.name}, cycle ${core.cycle}: ${actual} is not ${wanted.slice(1)}`);
      }
    }
    expect(core.cycle).toBe(expected.length);
  }
});

it('maps a 10M02 as Table 13 of the guide does', () => {
  const { sectors } = new AddressMap(parsePart('10M02SC'), 'single-compressed');
  expect(sectors.map(({ id, start, length }) => [id, start, start + length - 1])).toEqual([
    [1, 0x000, 0x5ff],
    [2, 0x600, 0xbff],
    [3, 0xc00, 0x4fff],
  ]);
});

const MAPS = referenceFile('reference/avalon-maps.json');

it.skipIf(!existsSync(MAPS))("gives every address map of the vendor's parameter editor", () => {
  const { maps } = JSON.parse(readFileSync(MAPS, 'utf8'));
  expect(maps.length).toBeGreaterThan(40);
  for (const { density, variant, mode, sectors } of maps) {
    const ours = new AddressMap(parsePart(`${density}S${variant[0]}`), mode).sectors;
    expect(
      ours.map(({ id, sector, role, image, start, length }) => [
        id,
        sector,
        role,
        image,
        start * 4,
        (start + length) * 4 - 1,
      ]),
    ).toEqual(
      sectors
        .filter(({ id }) => id !== null)
        .map(({ id, name, role, image, start, end }) => [id, name, role, image, start, end]),
    );
  }
});

const withUserData = manifest(referenceFile('corpus/pof.json')).filter(
  ({ name, expect: known }) =>
    existsSync(corpusFile(name)) && known.sections?.UFM.firstWords.some((word) => word !== '0xFFFFFFFF'),
);

it.skipIf(withUserData.length === 0)('reads over Avalon the words that a real .pof programmed', () => {
  for (const { name, expect: known } of withUserData) {
    const device = programmedDevice(readPath(corpusFile(name)));
    const parameters = coreParameters(device.part, { mode: device.configuration.mode, burstCount: 4 });
    const session = new BusSession(device, parameters);
    session.advance(session.begin(parseScript('burst 0 4'), true), 'end');
    expect(session.log.at(-1).text).toBe(
      `0x00000: ${known.sections.UFM.firstWords.join(' ').replaceAll('0x', '')}`,
    );
  }
});
