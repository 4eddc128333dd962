import { grouped } from '../../../base/figures';
import type { SourceText } from '../../../formats/source-text';
import { JamArray } from './arrays';
import { MAX_STACK, fault } from './limits';
import type { Machine } from './machine';
import type { Interpreter } from './player';
import type { Variable } from './symbols';

export type Effect = (run: StaplRun) => void;

export interface Statement {
  perform: Effect;
  offset: number;
  /** What it counts for, by its length. */
  steps: number;
}

/** Calls, loops and PUSH share one stack. */
type Frame =
  | { kind: 'call'; back: number }
  | { kind: 'loop'; back: number; slot: number; limit: number; step: number }
  | { kind: 'value'; value: number };

/** The state of one run of a compiled STAPL text. */
export class StaplRun implements Interpreter {
  readonly scalars: Int32Array;
  readonly arrays: JamArray[];
  readonly stack: Frame[] = [];
  /** The index of the statement that comes next. */
  next = 0;

  /** `entries` are the blocks to run, in order. */
  constructor(
    readonly machine: Machine,
    private readonly source: SourceText,
    private readonly statements: Statement[],
    variables: Variable[],
    private readonly entries: number[],
  ) {
    this.scalars = new Int32Array(variables.length);
    this.arrays = variables.map(({ name, isBoolean }) => new JamArray(name, isBoolean));
    this.leaveBlock();
  }

  advance(): void {
    const { machine, statements } = this;
    while (machine.steps < machine.breakAt && machine.exitCode === null) {
      const statement = statements[this.next++];
      machine.at = statement.offset;
      machine.steps += statement.steps;
      statement.perform(this);
    }
  }

  placeOf(at: number): string {
    return `line ${this.source.lineAt(at)}`;
  }

  push(frame: Frame): void {
    if (this.stack.push(frame) > MAX_STACK)
      throw fault(`calls, loops and pushed values go past the limit of ${grouped(MAX_STACK)} on the stack.`);
  }

  /** Returns to the caller, dropping what the procedure has left on the stack, or goes on to the next block. */
  leaveBlock(): void {
    for (let frame = this.stack.pop(); frame; frame = this.stack.pop()) {
      if (frame.kind === 'call') return void (this.next = frame.back);
    }
    const entry = this.entries.shift();
    if (entry === undefined) this.machine.exit(0);
    else this.next = entry;
  }
}
