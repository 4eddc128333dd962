import { quoted } from '../base/names';
import type { SourceText } from './source-text';

/** Quartus nests two deep. */
const MAX_CDF_DEPTH = 8;

/** A word, a string, or `Word(items)`. */
export interface CdfItem {
  offset: number;
  text: string;
  isString: boolean;
  items: CdfItem[] | null;
}

export function formatItem({ text, isString, items }: CdfItem): string {
  if (isString) return `"${text}"`;
  return items ? `${text}(${items.map(formatItem).join(' ')})` : text;
}

/** The statements of a .cdf, each the items before a semicolon. */
export function readStatements(source: SourceText): CdfItem[][] {
  const { text } = source;
  // Strings have no escapes: a Windows path may end in a backslash.
  const tokens = /\s+|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"?|[();]|(?:[^\s();"/]|\/(?!\*))+/g;
  const statements: CdfItem[][] = [];
  const open: { offset: number; outer: CdfItem[] }[] = [];
  let items: CdfItem[] = [];
  const requireClosed = (): void => {
    const bracket = open.at(-1);
    if (bracket) throw source.errorAt(bracket.offset, 'this "(" is never closed. Add the ")".');
  };

  for (const { 0: token, index: offset } of text.matchAll(tokens)) {
    if (token.startsWith('/*')) {
      if (token.length < 4 || !token.endsWith('*/'))
        throw source.errorAt(offset, 'this comment is never closed. Add the "*/".');
    } else if (token.startsWith('"')) {
      if (token.length < 2 || !token.endsWith('"'))
        throw source.errorAt(offset, 'this string is not closed on its line. Add the quotation mark.');
      items.push({ offset, text: token.slice(1, -1), isString: true, items: null });
    } else if (token === '(') {
      const owner = items.at(-1);
      if (!owner || owner.isString || owner.items)
        throw source.errorAt(offset, 'expected a name before "(".');
      if (open.push({ offset, outer: items }) > MAX_CDF_DEPTH)
        throw source.errorAt(offset, `brackets are nested more than ${MAX_CDF_DEPTH} deep.`);
      items = owner.items = [];
    } else if (token === ')') {
      const bracket = open.pop();
      if (!bracket) throw source.errorAt(offset, 'this ")" closes nothing. Remove it.');
      items = bracket.outer;
    } else if (token === ';') {
      requireClosed();
      if (items.length > 0) statements.push(items);
      items = [];
    } else if (token.trim() !== '') {
      items.push({ offset, text: token, isString: false, items: null });
    }
  }
  requireClosed();
  if (items.length > 0) {
    const cause = `the statement that starts with ${quoted(items[0].text)} has no ";". The file may be cut off.`;
    throw source.errorAt(items[0].offset, cause);
  }
  return statements;
}
