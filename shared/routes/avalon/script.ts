import { grouped } from '../../base/figures';
import { LineParser } from './line-parser';
import { ScriptError, type Statement } from './statement';

export const MAX_SCRIPT_LENGTH = 1_000_000;
const MAX_NESTING = 8;
const MAX_STATEMENTS_RUN = 10_000_000;

/** A quoted path may hold what would start a comment. */
function withoutComment(line: string): string {
  for (const { 0: found, index } of line.matchAll(/"[^"]*"|#|\/\//g))
    if (!found.startsWith('"')) return line.slice(0, index);
  return line;
}

/** A command to a line; `#` and `//` start comments. */
export function parseScript(source: string): Statement[] {
  if (source.length > MAX_SCRIPT_LENGTH)
    throw new ScriptError(1, `a script has at most ${grouped(MAX_SCRIPT_LENGTH)} characters.`, 'too-large');
  const script: Statement[] = [];
  const loops: Extract<Statement, { verb: 'repeat' }>[] = [];
  let statementsRun = 0;

  source.split(/\r\n?|\n/).forEach((written, index) => {
    const line = index + 1;
    const text = withoutComment(written).trim();
    if (text === '') return;
    if (text.toLowerCase() === 'end') {
      if (!loops.pop()) throw new ScriptError(line, 'this "end" has no "repeat".');
      return;
    }
    const statement = {
      ...new LineParser(
        line,
        text,
        loops.map(({ counter }) => counter),
      ).parse(),
      line,
      text,
    };
    (loops.at(-1)?.body ?? script).push(statement);
    if (statement.verb === 'repeat' && loops.push(statement) > MAX_NESTING)
      throw new ScriptError(line, `loops are nested at most ${MAX_NESTING} deep.`, 'too-large');
    statementsRun += loops.reduce((times, { count }) => times * count, 1);
    if (statementsRun > MAX_STATEMENTS_RUN)
      throw new ScriptError(
        line,
        `a script runs at most ${grouped(MAX_STATEMENTS_RUN)} lines. Repeat less.`,
        'too-large',
      );
  });
  if (loops.length > 0) throw new ScriptError(loops[0].line, 'this "repeat" has no "end".');
  return script;
}
