const NUMBERS = [
  '0',
  '-1',
  '1',
  '255',
  '65536',
  '2147483647',
  '4294967296',
  '1e308',
  'FFFFFFFF',
  '0.5',
  '9'.repeat(40),
];
const PIECES = [
  '(',
  ')',
  '[',
  ']',
  '{',
  '"',
  ';',
  '..',
  '\n',
  '\0',
  '/*',
  '%',
  '<',
  '&#0;',
  'null',
  '[]',
  '__proto__',
  'constructor',
];
const WORDS = [0, 1, 0x7fffffff, 0x80000000, 0xffffffff, 0xffff, 0x10000, 0x00ffffff];

const spliced = (bytes, at, removed, added) =>
  Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);

/** Replaces the next match after a place, so that the syntax around it survives. */
function replaceNext(bytes, at, pattern, text) {
  const match = pattern.exec(bytes.toString('latin1', at, at + 400));
  return match ? spliced(bytes, at + match.index, match[0].length, text) : bytes;
}

const pick = (list, random) => list[random(list.length)];

const IN_PLACE = [
  (bytes, at, random) => bytes.fill(bytes[at] ^ (1 << random(8)), at, Math.min(at + 1, bytes.length)),
  (bytes, at, random) => bytes.fill(random(256), at, Math.min(at + 1 + random(3), bytes.length)),
  (bytes, at, random) => {
    if (at + 4 <= bytes.length) bytes[random(2) ? 'writeUInt32LE' : 'writeUInt32BE'](pick(WORDS, random), at);
    return bytes;
  },
];

const RESIZING = [
  (bytes, at) => bytes.subarray(0, at),
  (bytes, at, random) => spliced(bytes, at, 1 + random(40), ''),
  (bytes, at, random) => spliced(bytes, at, 0, pick(PIECES, random).repeat(random(8) ? 1 : 20_000)),
  (bytes, at, random) => spliced(bytes, random(bytes.length), 0, bytes.subarray(at, at + random(200))),
  (bytes, at, random) => replaceNext(bytes, at, /\d+/, pick(NUMBERS, random)),
  (bytes, at, random) => replaceNext(bytes, at, /\d+/, String(random(70))),
  (bytes, at, random) => replaceNext(bytes, at, /[a-z_]\w+/i, pick(PIECES, random)),
  (bytes, at) => replaceNext(bytes, at, /\n.*/, ''),
  (bytes, at, random) => {
    const from = random(bytes.length);
    const word = /\b[a-z_]\w*/i.exec(bytes.toString('latin1', from, from + 400))?.[0] ?? '';
    return replaceNext(bytes, at, /\b[a-z_]\w*/i, word);
  },
];

function applied(mutations, seed, random) {
  let bytes = Buffer.from(seed);
  for (let left = 1 + random(random(5)); left > 0; left--) {
    // Headers and trailers hold most of the structure of a large file.
    const near = random(Math.min(bytes.length, 600));
    const at = pick(
      [near, Math.max(0, bytes.length - 1 - near), random(bytes.length), random(bytes.length)],
      random,
    );
    bytes = pick(mutations, random)(bytes, at, random);
  }
  return bytes;
}

export const mutated = (seed, random) => applied([...IN_PLACE, ...RESIZING], seed, random);
export const mutatedInPlace = (seed, random) => applied(IN_PLACE, seed, random);
