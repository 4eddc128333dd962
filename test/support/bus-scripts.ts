const hexWord = (word) => `0x${word.toString(16)}`;

/** The lines that write words from an Avalon address on. `pageEnd` follows each 512 of them. */
export function writeLines(address, words, pageEnd = []) {
  const lines = [];
  for (let at = 0; at < words.length; at += 512)
    lines.push(
      `write ${address + at} ${Array.from(words.subarray(at, at + 512), hexWord).join(' ')}`,
      ...pageEnd,
    );
  return lines;
}

/** A script that replaces the image in a 10M08's CFM0. */
export function updateScript(words, pageEnd) {
  const writes = writeLines(0xac00, words, pageEnd);
  return ['unprotect all', 'erase sector CFM0', 'poll', ...writes, 'protect all'].join('\n');
}

/** The options of `ufm bus run` that let a script write the images. */
export const CFM_WRITABLE = ['CFM2', 'CFM1', 'CFM0'].flatMap((sector) => [
  '--access',
  `${sector}=read-write`,
]);
