import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { bytesOf } from '@shared/chip/flash/words';
import { writeContents } from '@shared/formats/write-file';
import { summariseFile } from '../../electron/cli/summaries';
import { corpusFile, fixture, manifest, referenceFile, hasCommand } from '../support/files';
import { readPath, samplePof } from '../support/jobs';
import { sha256, workspace } from '../support/workspace';

const samples = manifest(referenceFile('samples/init/expected.json'));
if (samples.length === 0) it.skip('real initialisation files: they are not on this machine', () => {});

for (const { name, kind, expect: expected } of samples) {
  it(`${name} gives its values or its error`, () => {
    const read = () => summariseFile(readPath(referenceFile(`samples/init/${name}`)));
    if (expected.error) expect(read).toThrow(`${name}, ${expected.error.split(':')[0]},`);
    else expect(read()).toMatchObject({ kind, ...expected });
  });
}

it('reads the first entries of the CRC-32 table from a packed word-addressed .hex', () => {
  expect([...readPath(fixture('init/synthetic-word32-packed.hex')).contents.words.subarray(0, 3)]).toEqual([
    0, 0x77073096, 0xee0e612c,
  ]);
});

for (const { name, kind, expect: expected } of manifest(referenceFile('corpus/pof.json')).filter(
  (entry) => entry.expect.sha256AsAvalonWords,
)) {
  it.skipIf(!existsSync(corpusFile(name)))(`${name} equals what Quartus put into ${expected.pof}`, () => {
    if (kind === 'rpd')
      return expect(sha256(bytesOf(readPath(corpusFile(name)).contents.words))).toBe(
        expected.sha256AsAvalonWords,
      );
    const { ufm } = workspace();
    const { part, modes } = readPath(corpusFile(expected.pof));
    ufm('device', 'create', 'board', '--part', part.code, '--mode', modes[0]);
    expect(ufm('program', 'board', corpusFile(name)).status).toBe(0);
    expect(ufm('device', 'show', 'board').json.sections.UFM.sha256).toBe(expected.sha256AsAvalonWords);
  });
}

describe.skipIf(!hasCommand('srec_cat'))('srec_cat reads back equal', () => {
  it.each([
    ['hex', ['-intel']],
    ['mif', ['-mif']],
    ['dat', ['-vmem', '-byte-swap', '4']],
  ])('a written .%s', (kind, format) => {
    const { words } = samplePof('10m25-meminit');
    const path = workspace().write(`out.${kind}`, writeContents(kind, words));
    expect(sha256(execFileSync('srec_cat', [path, ...format, '-o', '-', '-binary']))).toBe(
      sha256(bytesOf(words)),
    );
  });
});
