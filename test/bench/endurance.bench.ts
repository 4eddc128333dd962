import { statSync } from 'node:fs';
import { join } from 'node:path';
import { FlashArray } from '@shared/chip/flash/flash-array';
import { geometryOf } from '@shared/chip/geometry';
import { Cycler } from '@shared/features/endurance/cycling';
import { ratio, scratchFolder, timeInTurns } from './measure';
import { peakMemory, timeProcesses } from './processes';

const geometry = geometryOf('10M08');
const units = geometry.sectors.slice(0, 2);

function cycle(cycles: number) {
  const cycler = new Cycler(new FlashArray(geometry), units);
  while (cycler.cycles < cycles) cycler.cycle();
}

function bareLoop(cycles: number) {
  const cells = new Int32Array(8192);
  const pattern = new Int32Array(8192).fill(0x55555555);
  for (let round = 0; round < cycles; round++) {
    cells.fill(-1);
    for (let index = 0; index < cells.length; index++) cells[index] &= pattern[index];
    for (let index = 0; index < cells.length; index++)
      if (cells[index] !== pattern[index]) throw new Error('differs');
  }
}

export default async function* () {
  const [thousand, tenThousand, bare] = await timeInTurns(
    9,
    () => cycle(1000),
    () => cycle(10_000),
    () => bareLoop(10_000),
  );
  yield ratio('Cycling, against a bare loop', [tenThousand, bare], 3);
  yield ratio('10,000 cycles against 1,000', [tenThousand, thousand], 12);

  const folder = scratchFolder();
  const [few, many] = [1000, 10_000].map((cycles) => {
    const library = join(folder, `${cycles}.db`);
    const ufm = ['bin/ufm.js', '--library', library];
    timeProcesses([[[process.execPath, ...ufm, 'device', 'create', 'board', '--part', '10M08SA']]]);
    const memory = peakMemory(
      '',
      [...ufm, 'endurance', 'cycle', 'board', '--cycles', String(cycles)],
      0,
    ).value;
    return { memory, bytes: statSync(library).size };
  });
  const against = (what, field, unit) => ({
    what,
    value: many[field] / few[field],
    unit: '×',
    target: 1.1,
    detail: `${Math.round(many[field])} ${unit}`,
  });
  yield against('Peak memory, 10,000 cycles against 1,000', 'memory', 'MB');
  yield against('Library size, 10,000 cycles against 1,000', 'bytes', 'bytes');
}
