import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readCdf, writeCdf } from '@shared/formats/cdf';
import { corpusFile, fixture, manifest, referenceFile } from '../support/files';
import { workspace } from '../support/workspace';

const samples = manifest(fixture('cdf/expected.json')).map((entry) => ({
  ...entry,
  path: fixture(`cdf/${entry.name}`),
}));
const real = manifest(referenceFile('corpus/pof.json'))
  .filter(({ kind }) => kind === 'cdf')
  .map((entry) => ({ ...entry, path: corpusFile(entry.name) }));

if (real.length === 0) it.skip('real .cdf files: their manifest is not on this machine', () => {});

const belowComment = (bytes) => Buffer.from(bytes).toString().split(/\r?\n/).slice(1);

for (const { name, path, expect: expected } of [...samples, ...real]) {
  it.skipIf(!existsSync(path))(`${name} gives its values, and is written back line for line`, () => {
    expect(workspace().ufm('inspect', path).json).toMatchObject({ kind: 'cdf', ...expected });
    const bytes = readFileSync(path);
    expect(belowComment(writeCdf(readCdf(name, bytes)))).toEqual(belowComment(bytes));
  });
}
