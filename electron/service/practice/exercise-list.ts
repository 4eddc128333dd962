import { entriesIn } from '#system/files';
import { dirname, join } from '#system/path';
import { EXAMPLES_FOLDER, EXERCISES_FOLDER } from '#system/places';
import { base64Of, utf8Of } from '@shared/base/bytes';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import type { Exercise } from '@shared/features/practice/exercise';
import { ExerciseSetup } from '@shared/features/practice/exercise-setup';
import { judge } from '@shared/features/practice/judge';
import { readExercise } from '@shared/features/practice/read-exercise';
import type { Library } from '../../library/library';
import { readBytes } from '../../platform/disk';

/** Takes in the files that it copies, so that it stands alone. Their names are plain, and cannot lead out of the folder. */
function withCopies(exercise: Exercise, folder: string | null): Exercise {
  const files = exercise.files.map((file) => {
    if (file.made !== 'copy' || file.base64 !== undefined) return file;
    if (folder !== null) return { ...file, base64: base64Of(readBytes(join(folder, file.name))) };
    throw new UfmError(
      'unreadable-file',
      `a browser cannot reach ${file.name} beside it. Load the exercise in the desktop app, or with "ufm practice add".`,
    );
  });
  return { ...exercise, files };
}

/** Makes every file, device and check once, so that a teacher meets a mistake before the class does. */
function tryOut(exercise: Exercise): void {
  const setup = new ExerciseSetup(exercise);
  for (const { file } of exercise.programmer.rows) if (file) setup.bytesOf(file);
  for (const check of exercise.checks) if (check.is === 'did' && check.file) setup.bytesOf(check.file);
  for (const names of [exercise.files, setup.devices].map((all) => all.map(({ name }) => name.toLowerCase())))
    if (new Set(names).size < names.length)
      throw new UfmError('usage', 'two of its files, or two of its devices, have one name.');
  const { state, checks } = judge(setup, (index) => ({
    device: setup.devices[index],
    jobs: [],
    link: exercise.devices[index].onChain ? exercise.bench : null,
  }));
  const broken = checks.find(({ keep, met }) => keep && !met);
  if (broken)
    throw new UfmError('usage', `${quoted(broken.label)} is to be kept, but is not true at the start.`);
  if (state === 'passed')
    throw new UfmError('usage', 'it is passed by doing nothing. Add a check that needs work.');
}

/** The exercises that ship with the app, in the order of their file names, and then the user's own. */
export class ExerciseList {
  #builtIn: Exercise[] | undefined;

  constructor(private readonly library: Library) {}

  get builtIn(): Exercise[] {
    return (this.#builtIn ??= entriesIn(EXERCISES_FOLDER)
      .map(({ name }) => name)
      .filter((name) => name.endsWith('.json'))
      .sort()
      .map((name) =>
        withCopies(readExercise(name, readBytes(join(EXERCISES_FOLDER, name))), EXAMPLES_FOLDER),
      ));
  }

  all(): Exercise[] {
    const own = this.library.practice
      .exercises()
      .map(({ id, json }) => readExercise(`The exercise ${id}`, utf8Of(json)));
    return [...this.builtIn, ...own];
  }

  get(id: string): Exercise {
    const exercise = this.all().find((each) => each.id === id.trim().toLowerCase());
    if (exercise) return exercise;
    throw new UfmError('not-found', `There is no exercise ${quoted(id)}. See "ufm practice list".`);
  }

  add({ name, path }: Omit<ChosenFile, 'id'>, bytes: Uint8Array): string {
    const read = readExercise(name, bytes);
    let json: string;
    try {
      if (this.builtIn.some(({ id }) => id === read.id))
        throw new UfmError('name-taken', `a built-in exercise has the id ${read.id}. Choose another.`);
      const exercise = withCopies(read, path && dirname(path));
      tryOut(exercise);
      json = JSON.stringify(exercise);
    } catch (error) {
      throw error instanceof UfmError ? new UfmError('usage', `${name}: ${error.message}`) : error;
    }
    // The copies count towards the limit of size.
    readExercise(name, utf8Of(json));
    this.library.practice.saveExercise(read.id, json);
    return read.id;
  }

  remove(id: string): void {
    const exercise = this.get(id);
    if (this.builtIn.includes(exercise))
      throw new UfmError('usage', `${exercise.id} is built in, and cannot be removed.`);
    this.library.practice.removeExercise(exercise.id);
  }
}
