import { randomFillSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Library } from '../../electron/library/library';
import { readFileAt } from '../../electron/platform/disk';
import { orderForDevice } from '../../electron/service/programmer/device-order';
import { Service } from '../../electron/service/service';
import { imageFor, pofWith } from '../support/bitstream';
import { App } from '../ui/app';
import { connectAndDetect, tick } from '../ui/programmer-steps';
import { ratio, scratchFolder, timeInTurns } from './measure';
import { peakMemory, timeProcesses } from './processes';
import { longestStall, untilShown } from './stalls';

export const PART = '10M50DAF484';
const ROUNDS = 41;
const folder = scratchFolder();

/** Random in every word and new each time, so that no page is already stored. Every CRC of its image holds. */
export function full10M50(name: string) {
  const UFM = randomFillSync(new Uint32Array(0x1c000));
  const CFM0 = randomFillSync(new Uint32Array(0x3c000));
  CFM0.set(imageFor(PART, { fill: (frame) => randomFillSync(frame) }));
  const path = join(folder, `${name}.pof`);
  writeFileSync(path, pofWith(PART, 'single-uncompressed', { UFM, CFM0 }));
  return path;
}

export default async function* () {
  const files = Array.from({ length: ROUNDS }, (_, round) => full10M50(`round-${round}`));
  const library = new Library(join(folder, 'library.db'));
  const service = new Service(library);
  service.devices.create({ name: 'board', part: PART });
  const bare = new Sqlite(join(folder, 'bare.db'));
  bare.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE files (bytes BLOB)');
  const insert = bare.prepare('INSERT INTO files VALUES (?)');
  const job = (round) =>
    service.jobs.run(
      orderForDevice({ device: 'board', operations: ['program', 'verify'], file: readFileAt(files[round]) }),
    );
  const store = bare.transaction((round) => insert.run(readFileSync(files[round])));
  yield ratio('Full 10M50 job, against storing the file', await timeInTurns(ROUNDS, job, store), 3);
  if (service.devices.load('board').images[0].state !== 'good')
    throw new Error('The image did not pass its check.');
  library.close();

  const fresh = Array.from({ length: 15 }, (_, round) => full10M50(`process-${round}`));
  const command = (path) => ['bin/ufm.js', '--library', library.path, 'program', 'board', path];

  const times = timeProcesses(
    fresh.map((path) => [
      [process.execPath, ...command(path)],
      [process.execPath, '-e', '0'],
    ]),
  );
  yield ratio('ufm program, against node -e 0', times, 6);
  yield peakMemory('ufm program, peak memory', command(full10M50('memory')), 200);

  const app = new App();
  await app.ufm('device', 'create', 'board', '--part', PART);
  await app.launch();
  await app.button('Devices…').click();
  await app.page.getByLabel('10M08 Evaluation Kit is on the chain').uncheck();
  await app.page.getByLabel('board is on the chain').check();
  await app.button('Close').click();
  await connectAndDetect(app);
  await app.choose('Add File…', full10M50('window'));
  await tick(app, 'Program/Configure all');
  await tick(app, 'Verify all');
  await app.page.getByRole('combobox', { name: 'Speed' }).selectOption('100');
  // Found beforehand: a search by role would itself stall the page.
  const startButton = await app.button('Start').elementHandle();
  const stall = await longestStall('Longest stall of the window in a 10M50 job', app, async () => {
    await startButton.click();
    await untilShown(app, '[aria-valuetext*=Successful]');
  });
  await app.dispose();
  yield stall;
}
