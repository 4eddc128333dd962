import { UfmError, messageOf } from '../base/errors';
import { quoted } from '../base/names';
import { SourceText } from './source-text';

/** V8 quotes this many characters on each side of a token that it did not expect. */
const QUOTED_CONTEXT = 10;

/** Where the fault lies, as far as the engine's message tells: by its position, or by the text around it. */
function offsetOfFault(text: string, message: string): number | null {
  const position = /JSON at position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  if (message.startsWith('Unexpected end')) return text.length;
  const excerpt = /^Unexpected token '(.)', (\.\.\.)?"(.*)"(\.\.\.)? is not/s.exec(message);
  if (!excerpt) return null;
  const [, token, isCutBefore, context, isCutAfter] = excerpt;
  if (isCutBefore) return text.indexOf(context) + QUOTED_CONTEXT;
  return isCutAfter ? context.length - QUOTED_CONTEXT : text.indexOf(token);
}

export function parseJson(name: string, bytes: Uint8Array): unknown {
  const source = new SourceText(name, bytes);
  try {
    return JSON.parse(source.text);
  } catch (error) {
    const offset = offsetOfFault(source.text, messageOf(error));
    const cause = 'this is not valid JSON';
    throw offset === null
      ? new UfmError('syntax-error', `${name}: ${cause}. ${quoted(messageOf(error), 120)}`)
      : source.errorAt(
          offset,
          `${cause}. Look for a comment, or a missing or a stray comma, quote or bracket.`,
        );
  }
}
