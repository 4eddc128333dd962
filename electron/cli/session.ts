import { exitStatusOf, toProblem, type Problem } from '@shared/base/errors';
import { backUpIfDue } from '../library/backups';
import { Library, libraryPath } from '../library/library';
import { activeScratchPath, noAttempt } from '../service/practice/scratch-paths';
import { printRemark, printLine, printJson } from './terminal';

interface GlobalOptions {
  library?: string;
  json?: boolean;
  practice?: boolean;
}

/** One run of `ufm`: its library, opened when first needed, and its way of answering. */
export class Session {
  #home: Library | undefined;
  #scratch: Library | undefined;

  constructor(private options: GlobalOptions) {}

  configure(options: GlobalOptions): void {
    this.options = options;
  }

  get json(): boolean {
    return this.options.json ?? false;
  }

  get libraryPath(): string {
    if (!this.options.practice) return libraryPath(this.options.library);
    const path = activeScratchPath(this.home);
    if (path) return path;
    throw noAttempt();
  }

  /** The user's own library. */
  get home(): Library {
    return (this.#home ??= new Library(libraryPath(this.options.library)));
  }

  /** What a command works on. */
  get library(): Library {
    return this.options.practice ? (this.#scratch ??= new Library(this.libraryPath)) : this.home;
  }

  /** Prints the value under `--json`, and otherwise the lines for people. */
  print(value: unknown, lines: () => string[]): void {
    if (this.json) return printJson(value, 2);
    const text = lines().join('\n');
    if (text) printLine(text);
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) printRemark(`Warning: ${warning}`);
  }

  /** `report` is whatever else the command has to tell; `lines` is its form for people. */
  fail(problem: Problem, report: object = {}, lines: () => string[] = () => []): void {
    this.print({ ...report, ok: false, error: problem }, lines);
    printRemark(`ufm: ${problem.message}`);
    process.exitCode = exitStatusOf(problem.code);
  }

  failWith(error: unknown): void {
    this.fail(toProblem(error));
  }

  close(): void {
    if (this.#home) this.warn(backUpIfDue(this.#home));
    this.#scratch?.close();
    this.#home?.close();
    this.#home = this.#scratch = undefined;
  }
}
