import type { Progress } from '@shared/features/practice/progress';
import type { Sql } from './sql';

const NOT_STARTED: Progress = { attempts: 0, hintsUsed: 0, passedAt: null };
const PROGRESS = 'attempts, hints_used AS hintsUsed, passed_at AS passedAt';

/** How far the user has come with each exercise, and the exercises that they have loaded. */
export class PracticeStore {
  constructor(private readonly sql: Sql) {}

  progressOf(id: string): Progress {
    return this.sql.get<Progress>(`SELECT ${PROGRESS} FROM progress WHERE exercise = ?`, id) ?? NOT_STARTED;
  }

  setProgress(id: string, { attempts, hintsUsed, passedAt }: Progress): void {
    this.sql.run('INSERT OR REPLACE INTO progress VALUES (?, ?, ?, ?)', id, attempts, hintsUsed, passedAt);
  }

  exercises(): { id: string; json: string }[] {
    return this.sql.all('SELECT id, json FROM exercises ORDER BY id');
  }

  saveExercise(id: string, json: string): void {
    this.sql.run('INSERT OR REPLACE INTO exercises VALUES (?, ?)', id, json);
  }

  removeExercise(id: string): void {
    this.sql.run('DELETE FROM exercises WHERE id = ?', id);
  }

  /** Takes over whatever is missing here, and any pass. */
  merge(from: PracticeStore): void {
    for (const { id, json } of from.exercises())
      this.sql.run('INSERT OR IGNORE INTO exercises VALUES (?, ?)', id, json);
    for (const theirs of from.sql.all<Progress & { id: string }>(
      `SELECT exercise AS id, ${PROGRESS} FROM progress`,
    )) {
      const ours = this.progressOf(theirs.id);
      if (ours.attempts === 0 || (theirs.passedAt && !ours.passedAt)) this.setProgress(theirs.id, theirs);
    }
  }
}
