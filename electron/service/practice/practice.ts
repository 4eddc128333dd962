import { randomWord } from '#system/crypto';
import { join } from '#system/path';
import type { Attempt, PracticeApi } from '@shared/api/practice';
import { utf8Of } from '@shared/base/bytes';
import { UfmError } from '@shared/base/errors';
import type { JobReport } from '@shared/bench/report';
import { ExerciseSetup } from '@shared/features/practice/exercise-setup';
import { judge, type Evidence } from '@shared/features/practice/judge';
import type { ExerciseSummary } from '@shared/features/practice/progress';
import { progressTable } from '@shared/features/practice/report';
import { csvFile } from '@shared/features/report/csv';
import { reportHtml } from '@shared/features/report/html';
import type { ReportFormat } from '@shared/features/report/report';
import type { NamedBytes } from '@shared/formats/write-file';
import { Library } from '../../library/library';
import type { AttemptRecord } from '../../library/settings-store';
import { BenchState } from '../bench-state';
import type { ChosenFiles } from '../chosen-files';
import type { Service } from '../service';
import { ExerciseList } from './exercise-list';
import { buildScratch, clearScratch, scriptFormIn } from './scratch';
import { activeScratchPath, noAttempt, scratchFolder } from './scratch-paths';

/** By its row, which is its place in the exercise, so that renaming a device changes nothing. */
function evidenceIn(scratch: Library, index: number): Evidence | null {
  const row = scratch.devices.all().find(({ id }) => id === index + 1);
  if (!row) return null;
  const jobs = scratch.history
    .rowsOf(row.id)
    .map(({ report, file }) => ({ ...(scratch.sql.parse(report) as JobReport), file }));
  const link = row.chain_position === null ? null : new BenchState(scratch).linkTo([row]);
  return { device: scratch.devices.fromRow(row), jobs: jobs.reverse(), link };
}

/** Progress is kept in `home`, the user's own library. Nothing else there is touched. */
export class PracticeService implements PracticeApi {
  readonly exercises: ExerciseList;
  private readonly home: Library;
  #cachedSetup: { serial: string; setup: ExerciseSetup } | null = null;

  /** `window` is what the window works on at the moment: a job that runs there must not lose its library. */
  constructor(
    { library: home }: Service,
    private readonly window?: () => { files: ChosenFiles; isBusy: boolean; follow(): void; flush(): void },
  ) {
    this.home = home;
    this.exercises = new ExerciseList(home);
  }

  list(): ExerciseSummary[] {
    return this.exercises.all().map((exercise) => {
      const { id, title, level } = exercise;
      const progress = this.home.practice.progressOf(id);
      return {
        id,
        title,
        passed: progress.passedAt !== null,
        level,
        isOwn: !this.exercises.builtIn.includes(exercise),
        ...progress,
      };
    });
  }

  attempt(): Attempt | null {
    const path = activeScratchPath(this.home);
    if (path === null) return null;
    const record = this.#record();
    const setup = this.#setupOf(record);
    const { id, title, level, brief, view, hints, onRealBoard, quartus, files: recipes } = setup.exercise;
    const folder = scratchFolder(this.home, record.serial);
    const scratch = new Library(path);
    try {
      const verdict = scratch.sql.read(() => judge(setup, (index) => evidenceIn(scratch, index)));
      const files = recipes
        .filter(({ hidden }) => !hidden)
        .map(({ name, about }) => ({
          ...scratch.chosenFiles.atPath(name, join(folder, name)),
          about: about ?? null,
        }));
      const ending = verdict.state === 'passed' ? { onRealBoard, quartus, nextId: this.#pass(id) } : null;
      const { serial, hintsShown } = record;
      return {
        id,
        title,
        level,
        brief,
        view,
        serial,
        folder,
        files,
        ...verdict,
        hints: hints.slice(0, hintsShown),
        hintsLeft: hints.length - hintsShown,
        ending,
      };
    } finally {
      scratch.close();
    }
  }

  start(wanted: string): void {
    const { home } = this;
    const setup = new ExerciseSetup(this.exercises.get(wanted));
    const { id } = setup.exercise;
    const serial = `${id}-${(randomWord() >>> 8).toString(16).padStart(6, '0')}`;
    const scriptForm = home.settings.get('attempt')?.id === id ? this.#scriptForm() : undefined;
    this.leave();
    buildScratch(home, serial, setup, scriptForm);
    home.sql.write(() => {
      const progress = home.practice.progressOf(id);
      home.practice.setProgress(id, { ...progress, attempts: progress.attempts + 1 });
      home.settings.set('attempt', { id, serial, hintsShown: 0, fileNames: [...setup.files.keys()] });
    });
    this.#cachedSetup = { serial, setup };
  }

  leave(): void {
    if (this.window?.().isBusy)
      throw new UfmError('device-in-use', 'A job is running, or the virtual cable is on. End it first.');
    const record = this.home.settings.get('attempt');
    if (!record) return;
    // An exercise that was solved on the command line and never checked still counts.
    if (this.exercises.all().some(({ id }) => id === record.id)) this.attempt();
    this.home.settings.set('attempt', null);
    this.window?.().follow();
    clearScratch(this.home, record.serial, record.fileNames);
  }

  hint(): void {
    const { home } = this;
    home.sql.write(() => {
      const record = this.#record();
      const hintsShown = Math.min(record.hintsShown + 1, this.#setupOf(record).exercise.hints.length);
      const progress = home.practice.progressOf(record.id);
      home.settings.set('attempt', { ...record, hintsShown });
      if (!progress.passedAt)
        home.practice.setProgress(record.id, {
          ...progress,
          hintsUsed: Math.max(progress.hintsUsed, hintsShown),
        });
    });
  }

  file(name: string): NamedBytes {
    return { name, bytes: this.#setupOf(this.#record()).bytesOf(name) };
  }

  add(fileId: number): string {
    const files = this.window?.().files;
    if (!files) throw new UfmError('usage', 'Only the window has chosen files.');
    return this.exercises.add(files.get(fileId), files.bytesOf(fileId));
  }

  remove(id: string): void {
    if (this.home.settings.get('attempt')?.id === id.trim().toLowerCase()) this.leave();
    this.exercises.remove(id);
  }

  report(kind: ReportFormat): NamedBytes {
    const table = progressTable(this.list());
    const bytes =
      kind === 'csv'
        ? csvFile([table.columns, ...table.rows])
        : utf8Of(reportHtml({ title: 'Practice report', sections: [{ ...table, plots: [] }] }));
    return { name: `practice.${kind}`, bytes };
  }

  #record(): AttemptRecord {
    const record = this.home.settings.get('attempt');
    if (record) return record;
    throw noAttempt();
  }

  #scriptForm(): object | undefined {
    // The last key presses may not be written yet.
    this.window?.().flush();
    const path = activeScratchPath(this.home);
    return path === null ? undefined : scriptFormIn(path);
  }

  #setupOf({ id, serial }: AttemptRecord): ExerciseSetup {
    if (this.#cachedSetup?.serial !== serial)
      this.#cachedSetup = { serial, setup: new ExerciseSetup(this.exercises.get(id)) };
    return this.#cachedSetup.setup;
  }

  /** Returns the exercise to do next. */
  #pass(id: string): string | null {
    const progress = this.home.practice.progressOf(id);
    if (!progress.passedAt)
      this.home.practice.setProgress(id, { ...progress, passedAt: new Date().toISOString() });
    const all = this.list();
    const later = all.slice(all.findIndex((each) => each.id === id));
    return [...later, ...all].find(({ passed }) => !passed)?.id ?? null;
  }
}
