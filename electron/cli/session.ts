import { exitStatusOf, toProblem, type Problem } from '@shared/base/errors';
import { onFileRead } from '../platform/disk';
import { libraryPath } from '../platform/node/library-path';
import { Outputs } from '../service/outputs';
import { noAttempt } from '../service/practice/scratch-paths';
import { Service } from '../service/service';
import { warningsOnMissing } from '../service/upkeep';
import { printJson, printLine, printRemark } from './terminal';

/** A long log as one text would be copied several times on its way out. */
const LINES_AT_ONCE = 200;

interface GlobalOptions {
  library?: string;
  json?: boolean;
  practice?: boolean;
  force?: boolean;
}

/** One run of `ufm`: its library, opened when first needed, and its way of answering. */
export class Session {
  #home: Service | undefined;
  #scratch: Service | undefined;
  readonly #inputs = new Set<string>();
  readonly #stopNotingInputs = onFileRead((path) => this.#inputs.add(path));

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
    return (this.#home ??= this.#open(libraryPath(this.options.library)));
  }

  /** What a command works on. */
  get service(): Service {
    return this.options.practice ? (this.#scratch ??= this.#open(this.libraryPath)) : this.home;
  }

  /** Every file that a command writes goes through these. */
  get outputs(): Outputs {
    const { library, force = false } = this.options;
    return new Outputs({
      libraryPaths: [libraryPath(library), libraryPath()],
      inputs: this.#inputs,
      mayReplaceBuild: () => force,
    });
  }

  /** Prints the value under `--json`, and otherwise the lines for people. */
  print(value: unknown, lines: () => string[]): void {
    if (this.json) return printJson(value, 2);
    const all = lines();
    if (all.length === 1 && all[0] === '') return;
    for (let start = 0; start < all.length; start += LINES_AT_ONCE)
      printLine(all.slice(start, start + LINES_AT_ONCE).join('\n'));
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) printRemark(`Warning: ${this.#forThisBench(warning)}`);
  }

  printProblem({ message }: Problem): void {
    printRemark(`ufm: ${this.#forThisBench(message)}`);
  }

  /** `report` is whatever else the command has to tell; `lines` is its form for people. */
  fail(problem: Problem, report: object = {}, lines: () => string[] = () => []): void {
    this.print({ ...report, ok: false, error: problem }, lines);
    this.printProblem(problem);
    process.exitCode = exitStatusOf(problem.code);
  }

  /** Fails with the first of the problems that there are, and warns of the rest. */
  conclude(problems: (Problem | undefined)[], report: object, lines: () => string[]): void {
    const found = problems.filter((problem) => problem !== undefined);
    this.warn(found.slice(1).map(({ message }) => message));
    if (found.length > 0) this.fail(found[0], report, lines);
    else this.print(report, lines);
  }

  failWith(error: unknown): void {
    this.fail(toProblem(error));
  }

  close(): void {
    this.#stopNotingInputs();
    if (this.#home) this.warn(this.#home.upkeep.backUpIfDue());
    this.#scratch?.close();
    this.#home?.close();
    this.#home = this.#scratch = undefined;
  }

  /** In an exercise, a command that is copied from advice must not reach the user's own bench. */
  #forThisBench(advice: string): string {
    return this.options.practice
      ? advice.replace(/"ufm (?!practice|library|--)/g, '"ufm --practice ')
      : advice;
  }

  /** A command has nothing else to do, so it waits for another writer as long as it takes. */
  #open(path: string): Service {
    this.warn(warningsOnMissing(path));
    const service = Service.open(path);
    service.setPatience({ limitMs: Infinity, onWait: (reason) => reason && printRemark(reason) });
    return service;
  }
}
