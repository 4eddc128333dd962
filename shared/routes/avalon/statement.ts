// The language of bus scripts.

import { UfmError, type ErrorCode } from '../../base/errors';
import type { FieldName } from './registers';

export const BUS_COMMANDS = [
  { usage: 'read ADDRESS', summary: 'Reads one word' },
  { usage: 'burst ADDRESS COUNT [ADDRESS COUNT]…', summary: 'Reads a burst, or several back to back' },
  { usage: 'write ADDRESS WORD… [burstcount N]', summary: 'Programs words, one after another' },
  {
    usage: 'write ADDRESS file PATH [section NAME]',
    summary: "Programs a file's words, or those of one section of a .pof",
  },
  {
    usage: 'verify ADDRESS file PATH [section NAME]',
    summary: 'Reads them back, and fails unless all are equal',
  },
  { usage: 'erase page ADDRESS', summary: 'Asks for the erase of the page that holds a word' },
  { usage: 'erase sector ID|NAME', summary: 'Asks for the erase of a sector' },
  { usage: 'unprotect ID|NAME|all', summary: 'Clears write protection' },
  { usage: 'protect ID|NAME|all', summary: 'Sets write protection' },
  { usage: 'poll', summary: 'Reads the status register until the core is idle' },
  { usage: 'expect WORD…', summary: 'Fails unless the last read gave these words' },
  {
    usage: 'expect FIELD VALUE',
    summary: 'Reads a register, and fails unless busy, rs, ws, es, sp, pe, se, wp or phase has this value',
  },
  { usage: 'csr read status|control', summary: 'Reads a register' },
  { usage: 'csr write control WORD', summary: 'Writes the control register' },
  { usage: 'dual write OFFSET WORD', summary: 'Writes a register of the Dual Configuration core' },
  { usage: 'dual read OFFSET', summary: 'Reads one. "expect WORD" can follow' },
  { usage: 'dual poll', summary: 'Reads its offset 3 until it is idle' },
  {
    usage: 'dual restart every TIME|off',
    summary: 'Has a timer restart the watchdog, until the next reboot',
  },
  { usage: 'wait CYCLES|TIME', summary: 'Leaves the bus idle. A time is in ns, us, ms or s, as in 400ms' },
  { usage: 'reset', summary: 'Holds the reset of both cores low for a cycle' },
  { usage: 'nconfig', summary: "Pulses the chip's nCONFIG pin, which reboots it" },
  { usage: 'preload ADDRESS WORD…', summary: 'Programs words without the bus and in no time, as test data' },
  { usage: 'repeat COUNT [as NAME] … end', summary: 'Repeats the lines between. NAME counts from 0' },
];

/** A sum of products of numbers and names, such as `UFM0+i*4`. A name is a loop's counter or a sector. */
export type Expression = (number | string)[][];

export interface FileClause {
  /** As it is written. */
  path: string;
  section?: string;
}

export type Action =
  | ({ verb: 'write-file' | 'verify-file'; address: Expression } & FileClause)
  | { verb: 'dual-write'; offset: Expression; value: Expression }
  | { verb: 'dual-read'; offset: Expression }
  | { verb: 'dual-restart'; seconds: number | null }
  | { verb: 'wait-time'; seconds: number }
  | { verb: 'read'; bursts: Expression[] }
  | { verb: 'write' | 'preload'; address: Expression; words: Expression[]; burstcount?: Expression }
  | { verb: 'erase-page' | 'erase-sector' | 'csr-write' | 'wait'; value: Expression }
  | { verb: 'protect' | 'unprotect'; sector: Expression | 'all' }
  | { verb: 'poll' | 'reset' | 'dual-poll' | 'nconfig' }
  | { verb: 'expect-words'; words: Expression[] }
  | { verb: 'expect-field'; field: FieldName; value: Expression }
  | { verb: 'csr-read'; register: 'status' | 'control' }
  | { verb: 'repeat'; count: number; counter?: string; body: Statement[] };

export type Statement = Action & { line: number; text: string };

/** Names no file: the caller knows which it was, if any. */
export class ScriptError extends UfmError {
  constructor(
    readonly line: number,
    message: string,
    code: ErrorCode = 'syntax-error',
  ) {
    super(code, message);
  }
}

/** Those in loops too, each once. */
export function everyStatement(script: readonly Statement[]): Statement[] {
  return script.flatMap((statement) => [
    statement,
    ...(statement.verb === 'repeat' ? everyStatement(statement.body) : []),
  ]);
}
