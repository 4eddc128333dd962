import { randomFillSync } from 'node:crypto';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFlashFile } from '@shared/formats/read-file';
import { writeContents } from '@shared/formats/write-file';
import { Library } from '../../electron/library/library';
import { Service } from '../../electron/service/service';
import { ratio, scratchFolder, timeInTurns } from './measure';
import { timeProcesses } from './processes';

const folder = scratchFolder();

export function libraryOf(images: number) {
  const library = new Library(join(scratchFolder(), 'library.db'));
  const catalogue = new Service(library).catalogue;
  library.sql.write(() => {
    for (let index = 0; index < images; index++) {
      const labels = {
        name: `board ${(index * 7919) % images} calibration`,
        tags: [`batch-${index % 10}`],
        notes: index === 500 ? 'the one that broke' : '',
      };
      catalogue.add(readFlashFile('data.bin', randomFillSync(new Uint8Array(64))), 'bench', labels);
    }
  });
  return { library, catalogue };
}

function snapshotGrowth() {
  const { library, catalogue } = libraryOf(0);
  new Service(library).devices.create({ name: 'board', part: '10M50DA', withDesign: true });
  const size = () => (library.sql.run('PRAGMA wal_checkpoint(TRUNCATE)'), statSync(library.path).size);
  const growths = Array.from({ length: 50 }, (_, round) => {
    const device = library.devices.load('board');
    device.program((1 + round) * 2048, randomFillSync(new Uint32Array(2048)));
    const start = size();
    library.sql.write(() => library.devices.update(device));
    const changed = size();
    catalogue.snapshot('board');
    return { snapshot: (size() - changed) / 1000, both: (size() - start) / 1000 };
  });
  const value = Math.max(...growths.map(({ snapshot }) => snapshot));
  const mean = growths.reduce((total, { both }) => total + both, 0) / growths.length;
  return {
    what: 'Snapshot after a one-page change, worst of 50',
    value,
    unit: 'KB',
    target: 32,
    detail: `with the change itself, ${mean.toFixed(1)} KB on average`,
  };
}

export default async function* () {
  const words = randomFillSync(new Uint32Array((736 * 1024) / 4));
  for (const [kind, flag] of Object.entries({ hex: '-intel', mif: '-mif' })) {
    const path = join(folder, `image.${kind}`);
    writeFileSync(path, writeContents(kind, words));
    const times = timeProcesses(
      Array(9).fill([
        [process.execPath, 'bin/ufm.js', 'convert', path, '-o', join(folder, 'ours.bin')],
        ['srec_cat', path, flag, '-o', join(folder, 'theirs.bin'), '-binary'],
      ]),
    );
    yield ratio(`A 736 KB .${kind} to .bin, ufm against srec_cat`, times, 1);
  }

  const catalogues = [10_000, 1000].map((images) => libraryOf(images).catalogue);
  const queries = {
    list: {},
    'common word': { text: 'calibration' },
    'rare word': { text: 'broke' },
    tag: { tag: 'batch-3' },
  };
  for (const [name, query] of Object.entries(queries)) {
    const works = catalogues.map((catalogue) => () => catalogue.search({ ...query, limit: 50 }));
    yield ratio(`First page by ${name}, 10,000 against 1,000 images`, await timeInTurns(101, ...works), 2);
  }
  yield snapshotGrowth();
}
