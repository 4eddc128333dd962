import { entriesIn, makeFolder, removeAll, writeWhole } from '#system/files';
import { join } from '#system/path';
import { UfmError } from '@shared/base/errors';
import { CABLE_CLOCKS } from '@shared/bench/cables';
import { parsePart } from '@shared/chip/part';
import type { ExerciseSetup } from '@shared/features/practice/exercise-setup';
import { DEFAULT_SETUP } from '@shared/routes/programmer/setup';
import { Library } from '../../library/library';
import { SCRIPT_FORM } from '../../library/settings-store';
import { SCRATCH_LIBRARY_NAME } from '../../library/library-files';
import { causeOf } from '../../platform/disk';
import { ChosenFiles } from '../chosen-files';
import { Service } from '../service';
import { scratchFolder, scratchLibraryPath } from './scratch-paths';

/** Ten times the silicon: slow enough to watch, and no long wait. */
const PRACTICE_SPEED = 10;

function making(path: string, make: () => void): void {
  try {
    make();
  } catch (error) {
    throw new UfmError('unwritable-file', `${path} cannot be made: ${causeOf(error)}.`);
  }
}

function fillScratchLibrary(scratch: Library, setup: ExerciseSetup, folder: string): void {
  const { exercise } = setup;
  const files = new ChosenFiles(scratch);
  const ids = new Map<string | undefined, number>();
  // Backwards, so that the first is the most recent.
  for (const { name } of exercise.files.filter(({ hidden }) => !hidden).reverse()) {
    const [path, bytes] = [join(folder, name), setup.bytesOf(name)];
    making(path, () => writeWhole(path, [bytes]));
    ids.set(name, files.choosePath(path).id);
  }
  const rows = setup.devices.map((device) => scratch.devices.insert(device, exercise.title));
  scratch.devices.setChain(rows.filter((_, index) => exercise.devices[index].onChain));

  const { cable, realTimeIsp } = exercise.programmer;
  const tckHz = cable ? CABLE_CLOCKS[cable][0] : DEFAULT_SETUP.settings.tckHz;
  scratch.settings.set('programmer', {
    settings: {
      ...DEFAULT_SETUP.settings,
      cable,
      tckHz,
      realTimeIsp,
      speed: PRACTICE_SPEED,
      showHints: false,
    },
    rows: exercise.programmer.rows.map(({ part, file, ticks }) => ({
      partName: parsePart(part).name,
      fileId: ids.get(file) ?? null,
      ticks,
    })),
  });
  scratch.settings.set('openedInWindow', true);
}

/** A library of its own beside the user's, with the exercise's devices, and its files next to it. */
export function buildScratch(home: Library, serial: string, setup: ExerciseSetup, scriptForm?: object): void {
  const folder = scratchFolder(home, serial);
  making(folder, () => makeFolder(folder));
  const scratch = new Library(scratchLibraryPath(home, serial));
  try {
    scratch.sql.write(() => fillScratchLibrary(scratch, setup, folder));
    const { bench } = new Service(scratch);
    bench.setConfigSel(setup.exercise.bench.configSel);
    bench.setFaults(setup.exercise.bench.faults);
    bench.setPower(setup.exercise.bench.powered);
    if (scriptForm) scratch.settings.set(SCRIPT_FORM, scriptForm);
    scratch.settings.set('isScratch', true);
  } finally {
    scratch.close();
  }
}

/** The script editor of the IP Core view, as the scratch library at `path` holds it. */
export function scriptFormIn(path: string): object | undefined {
  const scratch = new Library(path);
  try {
    return scratch.settings.get(SCRIPT_FORM);
  } finally {
    scratch.close();
  }
}

/** Takes away what an attempt was given. A file that the learner saved there stays, and so does one that is in use. */
export function clearScratch(home: Library, serial: string, fileNames: readonly string[]): void {
  const folder = scratchFolder(home, serial);
  try {
    const ours = entriesIn(folder).filter(
      ({ name }) => name.startsWith(SCRATCH_LIBRARY_NAME) || fileNames.includes(name),
    );
    for (const { name } of ours) removeAll(join(folder, name));
    if (entriesIn(folder).length === 0) removeAll(folder);
  } catch {
    // What is left behind does no harm.
  }
}
