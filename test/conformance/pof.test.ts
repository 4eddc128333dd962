import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { wordsIn } from '@shared/chip/flash/words';
import { creatorOf } from '@shared/formats/container';
import { assembleImage } from '@shared/formats/flash-image';
import { newPof, writePof } from '@shared/formats/pof';
import { corpusFile, fixture, manifest, referenceFile } from '../support/files';
import { readPath } from '../support/jobs';
import { sha256, workspace } from '../support/workspace';

const real = manifest(referenceFile('corpus/pof.json')).map((entry) => ({
  ...entry,
  path: corpusFile(entry.name),
}));
const samples = manifest(fixture('pof/expected.json')).map((entry) => ({
  ...entry,
  kind: 'pof',
  path: fixture(`pof/${entry.name}`),
}));

if (real.length === 0) it.skip('real Quartus files: their manifest is not on this machine', () => {});

for (const { name, path, expect: expected } of [...samples, ...real].filter(({ kind }) => kind === 'pof')) {
  const { part, density, mode, checksum, usercode, sections } = expected;

  describe.skipIf(!existsSync(path))(name, () => {
    it('gives its values, programs, verifies and reads back equal', () => {
      const { ufm } = workspace();
      expect(ufm('inspect', path).json).toMatchObject({
        kind: 'pof',
        part,
        density,
        mode,
        checksum,
        usercode,
        sections,
      });
      ufm('device', 'create', 'board', '--part', part);
      expect(ufm('program', 'board', path)).toMatchObject({ status: 0, json: { ok: true } });
      expect(ufm('device', 'show', 'board').json.sections).toEqual(sections);
      ufm('read', 'board', '-o', 'back.pof');
      expect(ufm('inspect', 'back.pof').json).toMatchObject({ part, mode, checksum, usercode, sections });
    });

    it('is written back byte for byte', () => {
      expect(sha256(writePof(readPath(path)))).toBe(sha256(readFileSync(path)));
    });

    // The samples carry a comment of their own, and Quartus 14.0 named its image Page_0.
    if (path !== corpusFile(name) || name.includes('quartus14')) return;
    it('comes out the same when it is written from its sections alone', () => {
      const file = readPath(path);
      const contents = Object.fromEntries(
        file.sections.map((section) => [section.name, wordsIn(file.words, section)]),
      );
      const image = assembleImage(file.part, file.modes[0], contents, file.usercode);
      expect(sha256(writePof(newPof(image, creatorOf(file))))).toBe(sha256(readFileSync(path)));
    });
  });
}

// The values are those of top.asm.rpt, beside the file in its repository.
it.skipIf(!existsSync(corpusFile('wrong-10m08.sof')))(
  'tells the part, checksum and usercode of a .sof',
  () => {
    expect(readPath(corpusFile('wrong-10m08.sof'))).toMatchObject({
      part: { code: '10M08SAM153I7G' },
      checksum: 0x001d3e6c,
      usercode: 0x001d3e6c,
    });
  },
);

for (const { name, path, expect: expected } of real.filter((entry) => entry.expect.refused)) {
  it.skipIf(!existsSync(path))(
    `${name} is refused as being for ${expected.part}, and the device is untouched`,
    () => {
      const { ufm } = workspace();
      const before = ufm('device', 'create', 'board', '--part', '10M08SAM153', '--with-design').json;
      const { status, stderr } = ufm('program', 'board', path);
      expect(status).toBe(2);
      expect(stderr).toContain(expected.part);
      expect(ufm('inspect', path)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(expected.part),
      });
      expect(ufm('device', 'show', 'board').json).toEqual(before);
    },
  );
}
