import { exitStatusOf, toProblem, type Problem } from '@shared/base/errors';
import { libraryPath } from '../platform/library-path';
import { noAttempt } from '../service/practice/scratch-paths';
import { Service } from '../service/service';
import { printJson, printLine, printRemark } from './terminal';

interface GlobalOptions {
  library?: string;
  json?: boolean;
  practice?: boolean;
}

/** One run of `ufm`: its library, opened when first needed, and its way of answering. */
export class Session {
  #home: Service | undefined;
  #scratch: Service | undefined;

  constructor(private options: GlobalOptions) {}

  configure(options: GlobalOptions): void {
    this.options = options;
  }

  get json(): boolean {
    return this.options.json ?? false;
  }

  get libraryPath(): string {
    if (!this.options.practice) return libraryPath(this.options.library);
    const path = this.home.practicePath;
    if (path) return path;
    throw noAttempt();
  }

  /** On the user's own library. */
  get home(): Service {
    return (this.#home ??= Service.open(libraryPath(this.options.library)));
  }

  /** What a command works on. */
  get service(): Service {
    return this.options.practice ? (this.#scratch ??= Service.open(this.libraryPath)) : this.home;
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
    if (this.#home) this.warn(this.#home.upkeep.backUpIfDue());
    this.#scratch?.close();
    this.#home?.close();
    this.#home = this.#scratch = undefined;
  }
}
