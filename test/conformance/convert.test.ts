import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { mapOf, readMap, recogniseMap, summariseMap, writeMap } from '@shared/formats/map';
import { corpusFile, fixture, manifest, referenceFile } from '../support/files';
import { readPath } from '../support/jobs';
import { sha256, workspace } from '../support/workspace';

const withoutUsedEnds = (text) => text.replace(/ \(0x\w+\)/g, '').replace('Page_0', 'CFM0');

it('writes the sample .map from its .pof', () => {
  const expected = readFileSync(fixture('pof/10m08-dual-compressed.map'), 'utf8');
  expect(writeMap(mapOf(readPath(fixture('pof/10m08-dual-compressed.pof'))))).toBe(expected);
});

for (const entry of manifest(referenceFile('corpus/pof.json')).filter(({ kind }) => kind === 'map')) {
  it.skipIf(!existsSync(corpusFile(entry.name)))(
    `${entry.name} gives its values, and its .pof gives it`,
    () => {
      const { pof, checksum, blocks } = entry.expect;
      const bytes = readFileSync(corpusFile(entry.name));
      const text = bytes.toString().replaceAll('\r', '');
      const map = readMap(entry.name, bytes);
      expect(recogniseMap(bytes)).toBe(true);
      expect(summariseMap(map)).toMatchObject({ kind: 'map', checksum, blocks });
      expect(writeMap(map)).toBe(text);
      expect(withoutUsedEnds(writeMap(mapOf(readPath(corpusFile(pof)))))).toBe(withoutUsedEnds(text));
    },
  );
}

const REAL = corpusFile('10m16-dual-sdr.pof');

it.skipIf(!existsSync(REAL))(
  'writes the .rpd files that Quartus wrote, and gets the flash back from them',
  () => {
    const { ufm, path } = workspace();
    const hashOf = (file) => sha256(readFileSync(file));
    ufm('convert', REAL, '-o', 'a.pof', '--rpd');
    expect(hashOf(path('a.pof'))).toBe(hashOf(REAL));
    expect(hashOf(path('a_auto.rpd'))).toBe(hashOf(corpusFile('10m16-dual-sdr-all.rpd')));
    expect(hashOf(path('a_cfm1_auto.rpd'))).toBe(hashOf(corpusFile('10m16-dual-sdr-cfm1.rpd')));

    const expected = { mode: 'dual-compressed', checksum: '0x04D749AC', practiceOnly: false };
    const output = ['--part', '10M16SAU169', '-o', 'b.pof'];
    const sections = ['cfm0', 'cfm1', 'ufm'].flatMap((name) => [`--${name}`, `a_${name}_auto.rpd`]);
    expect(ufm('convert', 'a_auto.rpd', ...output).json).toMatchObject(expected);
    expect(ufm('convert', ...sections, ...output).json).toMatchObject(expected);
    expect(ufm('convert', 'a_cfm0_auto.rpd', ...output).json.error.code).toBe('bad-mode');
  },
);

it.skipIf(!existsSync(corpusFile('wrong-10m08.sof')))('makes a practice .pof of a real .sof', () => {
  const { ufm, run } = workspace();
  expect(run('cpf', '-c', corpusFile('wrong-10m08.sof'), 'a.pof').status).toBe(0);
  expect(ufm('inspect', 'a.pof').json).toMatchObject({ density: '10M08', practiceOnly: true });
});
