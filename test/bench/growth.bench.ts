import { randomFillSync } from 'node:crypto';
import { copyFileSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Library } from '../../electron/library/library';
import { Service } from '../../electron/service/service';
import { libraryOf } from './library.bench';
import { ratio, scratchFolder, timeInTurns } from './measure';
import { peakMemory, timeProcesses } from './processes';

const SIZES = [10_000, 1000];
const ROUNDS = 3;
const ufm = (library, ...args) => [process.execPath, 'bin/ufm.js', '--library', library, ...args];
const newLibrary = () => join(scratchFolder(), 'library.db');
const perRound = (make) => Array.from({ length: ROUNDS }, make);

/** So many images in the trash, beside a device with as many jobs. */
function fullTrash(count) {
  const { library } = libraryOf(count);
  const service = new Service(library);
  service.devices.create({ name: 'board', part: '10M02SC' });
  service.memory.erasePage('board', 512);
  library.sql.write(() => {
    const job = library.history.byId(1);
    for (let index = 1; index < count; index++) library.history.insert(job);
    library.sql.run("UPDATE entries SET deleted = 1 WHERE kind = 'image'");
  });
  library.close();
  return library.path;
}

async function* emptyingTheTrash() {
  const originals = SIZES.map(fullTrash);
  const copies = originals.map((original) =>
    perRound(() => {
      const path = newLibrary();
      copyFileSync(original, path);
      return new Service(new Library(path));
    }),
  );
  const works = copies.map((services) => (round) => services[round].catalogue.emptyTrash());
  yield ratio('Emptying the trash, 10,000 against 1,000 images', await timeInTurns(ROUNDS, ...works), 12);
  const [before, after] = [originals[0], copies[0][0].path].map((path) => statSync(path).size / 1e6);
  yield {
    what: 'The file after that, against before',
    value: after / before,
    unit: '×',
    target: 0.75,
    detail: `${after.toFixed(1)} MB, which is the history, against ${before.toFixed(1)} MB`,
  };
}

function filesOfOneName(count) {
  const root = scratchFolder();
  for (let index = 0; index < count; index++) {
    mkdirSync(join(root, `unit-${index}`));
    writeFileSync(join(root, `unit-${index}`, 'data.bin'), randomFillSync(new Uint8Array(64)));
  }
  return root;
}

function importing() {
  const folders = SIZES.map(filesOfOneName);
  const rounds = perRound(() => folders.map((folder) => ufm(newLibrary(), 'image', 'add', folder)));
  return ratio('Importing files of one name, 10,000 against 1,000', timeProcesses(rounds), 12);
}

function* waveforms() {
  const [folder, library] = [scratchFolder(), newLibrary()];
  const service = Service.open(library);
  service.devices.create({ name: 'board', part: '10M08SA' });
  service.close();
  const run = (bursts) => {
    const script = join(folder, `${bursts}.bus`);
    writeFileSync(script, `repeat ${bursts} as i\nburst 0 128\nread 4\nend\n`);
    return ufm(library, 'bus', 'run', 'board', script, '--vcd', join(folder, 'run.vcd'));
  };
  yield ratio('A --vcd of 10,000 against 1,000 bursts', timeProcesses(perRound(() => SIZES.map(run))), 12);
  const figure = peakMemory('A --vcd of 50,000 bursts, peak memory', run(50_000).slice(1), 150);
  yield { ...figure, detail: `the file has ${(statSync(join(folder, 'run.vcd')).size / 1e6).toFixed(0)} MB` };
}

export default async function* () {
  yield* emptyingTheTrash();
  yield importing();
  yield* waveforms();
}
