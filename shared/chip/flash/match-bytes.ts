/**
 * Knuth, Morris and Pratt's matcher, which stays linear on the long runs of one value that a flash is full of.
 * Calls `onMatch` with the offset of every match, and yields the lengths, longest first, at which the end of
 * `text` is the start of `pattern`.
 */
export function* matchBytes(
  text: Uint8Array,
  pattern: Uint8Array,
  onMatch?: (offset: number) => void,
): Generator<number> {
  if (pattern.length === 0) return;
  const borders = new Int32Array(pattern.length + 1);
  const extend = (length: number, byte: number): number => {
    while (length > 0 && (length === pattern.length || pattern[length] !== byte)) length = borders[length];
    return pattern[length] === byte ? length + 1 : 0;
  };
  for (let index = 1; index < pattern.length; index++)
    borders[index + 1] = extend(borders[index], pattern[index]);
  let matched = 0;
  for (let index = 0; index < text.length; index++) {
    matched = extend(matched, text[index]);
    if (matched === pattern.length) onMatch?.(index + 1 - matched);
  }
  for (; matched > 0; matched = borders[matched]) yield matched;
}
