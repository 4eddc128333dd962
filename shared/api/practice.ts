import { z } from 'zod';
import type { ChosenFile } from '../base/chosen-file';
import type { Exercise } from '../features/practice/exercise';
import type { Verdict } from '../features/practice/judge';
import type { ExerciseSummary } from '../features/practice/progress';
import { REPORT_FORMATS, type ReportFormat } from '../features/report/report';
import type { NamedBytes } from '../formats/write-file';
import type { ArgumentSchemas } from './contract';
import { fileId, text } from './values';

/** The exercise under way. While there is one, every other area of the API works on its scratch library. */
export interface Attempt extends Verdict, Pick<Exercise, 'id' | 'title' | 'level' | 'brief' | 'view'> {
  /** Differs from one start to the next. */
  serial: string;
  files: (ChosenFile & { about: string | null })[];
  /** Where those files and the scratch library lie. */
  folder: string;
  /** Those asked for so far. */
  hints: string[];
  hintsLeft: number;
  /** Once it is passed. */
  ending: (Pick<Exercise, 'onRealBoard' | 'quartus'> & { nextId: string | null }) | null;
}

export interface PracticeApi {
  list(): ExerciseSummary[];
  /** Judges the attempt, and records a pass. */
  attempt(): Attempt | null;
  /** Begins on a new scratch bench, in place of any earlier attempt. One at the same exercise hands on its bus script. */
  start(id: string): void;
  leave(): void;
  hint(): void;
  /** The bytes of one of the attempt's files. */
  file(name: string): NamedBytes;
  /** Loads a teacher's exercise, or a new version of it. Returns its id. */
  add(fileId: number): string;
  remove(id: string): void;
  report(kind: ReportFormat): NamedBytes;
}

export const practiceArguments: ArgumentSchemas<PracticeApi> = {
  list: z.tuple([]),
  attempt: z.tuple([]),
  start: z.tuple([text]),
  leave: z.tuple([]),
  hint: z.tuple([]),
  file: z.tuple([text]),
  add: z.tuple([fileId]),
  remove: z.tuple([text]),
  report: z.tuple([z.enum(REPORT_FORMATS)]),
};
