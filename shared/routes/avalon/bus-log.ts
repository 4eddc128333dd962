const MAX_LOG_LINES = 10_000;
const LINES_DROPPED_AT_ONCE = 500;
/** A loop would repeat its advice without end. */
const ADVICE_PER_LINE = 3;

export interface LogLine {
  /** Of the script; null for the console and for the core's own notes. */
  line: number | null;
  cycle: number;
  kind: 'command' | 'result' | 'advice' | 'error';
  text: string;
}

/** Where a session stands. The line is 0 between commands. */
type Place = () => { line: number; isScript: boolean; cycle: number };

/** What was done on the bus, and the advice on it. */
export class BusLog {
  /** The newest `MAX_LOG_LINES` at least. */
  readonly lines: LogLine[] = [];
  /** Given during this job, by line. */
  readonly advice = new Map<number, string[]>();

  constructor(private readonly place: Place) {}

  note(kind: LogLine['kind'], text: string): void {
    const { line, isScript, cycle } = this.place();
    const length = this.lines.push({ line: (isScript && line) || null, cycle, kind, text });
    if (length > MAX_LOG_LINES + LINES_DROPPED_AT_ONCE) this.lines.splice(0, LINES_DROPPED_AT_ONCE);
  }

  advise(text: string | null): void {
    if (!text) return;
    const { line } = this.place();
    const given = this.advice.get(line) ?? [];
    if (given.length >= ADVICE_PER_LINE || given.includes(text)) return;
    this.advice.set(line, [...given, text]);
    this.note('advice', text);
  }
}
