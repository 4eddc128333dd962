import { cpSync, mkdirSync, readFileSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/files';
import { installation } from '../support/installation';

const SQLITE = 'node_modules/better-sqlite3';
const binaryFor = (arch) => readFileSync(join(ROOT, SQLITE, `prebuilds/linux-${arch}.node`), 'latin1');
const hasGlibc = process.platform === 'linux' && 'glibcVersionRuntime' in process.report.getReport().header;

function listDevicesWith(binary?: string) {
  const { inPackage, launch } = installation();
  unlinkSync(inPackage(SQLITE));
  for (const name of ['package.json', 'lib'])
    cpSync(join(ROOT, SQLITE, name), inPackage(join(SQLITE, name)), { recursive: true });
  mkdirSync(inPackage(`${SQLITE}/prebuilds`));
  if (binary) writeFileSync(inPackage(`${SQLITE}/prebuilds/linux-${process.arch}.node`), binary, 'latin1');
  return launch(['--json', 'device', 'list']).ended;
}

it.each(['x64', 'arm64'])('the docs name the glibc that SQLite needs on %s', (arch) => {
  const minors = [...binaryFor(arch).matchAll(/GLIBC_2\.(\d+)/g)].map(([, minor]) => Number(minor));
  expect(readFileSync(join(ROOT, 'docs/installing.md'), 'utf8')).toContain(`glibc 2.${Math.max(...minors)}`);
});

describe.runIf(hasGlibc)('where SQLite cannot be loaded', () => {
  it('says that glibc is too old', async () => {
    // The system's own loader refuses a binary that asks for a glibc of the future.
    const { status, stdout, stderr } = await listDevicesWith(
      binaryFor(process.arch).replaceAll('GLIBC_2.34', 'GLIBC_9.34'),
    );
    expect(stderr).toMatch(/^ufm: This Linux is too old.*glibc 2\.34.*ufm-studio\.html.*GLIBC_9\.34/);
    expect([status, JSON.parse(stdout).error.code]).toEqual([1, 'library-unavailable']);
  });

  it.each([
    ['damaged', 'not a binary'],
    ['missing', undefined],
  ])('does not blame glibc or the library for a binary that is %s', async (_, binary) => {
    expect((await listDevicesWith(binary)).stderr).toMatch(/^ufm: UFM Studio's SQLite cannot be loaded/);
  });
});
