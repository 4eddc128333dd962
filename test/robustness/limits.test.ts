import { spawnSync } from 'node:child_process';
import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeContainer } from '@shared/formats/container';
import { RET, assemble } from '../support/jbc';
import { samplePof } from '../support/jobs';
import { UFM } from '../support/workspace';
import { child, lab } from './support';

const MIB = 2 ** 20;
const HEAP_MIB = 384;
const MEMORY_MIB = 768;
const SECONDS = 40;

/** Runs the built `ufm` under the caps, and returns all that it printed. */
function capped({ libraryPath }, ...args) {
  const node = [`--max-old-space-size=${HEAP_MIB}`, '--require', child('peak-memory.cjs')];
  const { status, signal, output } = spawnSync(
    process.execPath,
    [...node, UFM, '--library', libraryPath, ...args],
    {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
      encoding: 'utf8',
      maxBuffer: 64 * MIB,
      timeout: SECONDS * 1000,
    },
  );
  expect(signal, output[2].slice(0, 500)).toBeNull();
  expect(Number(output[3]) / 1024).toBeLessThan(MEMORY_MIB);
  expect(output[2]).not.toMatch(/fault of its own|\n\s+at /);
  return { status, stdout: output[1], stderr: output[2] };
}

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('');
const mif = (width, depth, body = '') => `WIDTH=${width}; DEPTH=${depth}; CONTENT BEGIN ${body} END;`;
const jam = (body, head = '') => `${head} ACTION RUN = P; PROCEDURE P; ${body} ENDPROC;`;

function manyPackets() {
  const { container } = samplePof('10m02-single');
  const more = Array(4097).fill({ tag: 99, payload: new Uint8Array(1) });
  return writeContainer({ ...container, packets: [...more, ...container.packets] });
}

function manySymbols() {
  const bytes = Buffer.from(assemble(RET));
  bytes.writeUInt32BE(50_001, 64);
  return bytes;
}

const COMMANDS = {
  bus: ['bus', 'run', 'board'],
  cof: ['cpf', '-c'],
  jam: ['jtag', 'play', 'spare'],
  svf: ['jtag', 'play', 'spare'],
  json: ['practice', 'add'],
};

// Each limit that docs/ states, with a file that passes it and the figure that the refusal has to name.
it.each([
  ['packets', 'pof', manyPackets, /4,?096/],
  ['width', 'mif', () => mif(8193, 1), /8,?192/],
  ['depth', 'mif', () => mif(8, 2 ** 40 + 1), /DEPTH/],
  ['ranges', 'mif', () => mif(32, 2 ** 19, '[0..7FFFF]:1;'.repeat(600)), /1 GiB|1,?024 MiB/],
  ['size', 'cdf', () => `JedecChain;${' '.repeat(MIB)}`, /1 MiB/],
  ['brackets', 'cdf', () => `JedecChain; ${'A('.repeat(100_000)}`, /\b8\b/],
  ['size', 'cof', () => `<cof>${' '.repeat(MIB / 4)}</cof>`, /256 KiB/],
  ['one scan', 'svf', () => `SDR ${2 ** 26 + 1} TDI (0);`, /67,108,864/],
  ['all scans', 'svf', () => `SDR ${2 ** 26} TDI (0);\n`.repeat(33), /2,147,483,648/],
  ['arrays', 'jam', () => jam(times(9, (index) => `INTEGER A${index}[2000000];`)), /64 MiB/],
  ['stack', 'jam', () => jam('L: PUSH 1; GOTO L;'), /1,?024/],
  ['nesting', 'jam', () => jam(`INTEGER A = ${'('.repeat(100_000)}1;`), /\b100\b/],
  ['steps without a scan', 'jam', () => jam('L: GOTO L;'), /20,000,000/],
  [
    'steps in all',
    'jam',
    () => jam('INTEGER I; L: FOR I = 0 TO 99999; NEXT I; IRSCAN 10, $006; GOTO L;'),
    /steps/,
  ],
  [
    'notes',
    'jam',
    () =>
      jam(
        '',
        times(2001, (index) => `NOTE "K${index}" "V";`),
      ),
    /2,?000/,
  ],
  [
    'actions',
    'jam',
    () =>
      jam(
        '',
        times(2001, (index) => `ACTION A${index} = P;`),
      ),
    /2,?000/,
  ],
  ['tokens', 'jam', () => jam(`INTEGER A; ${'A=1;'.repeat(4_000_000)}`), /1,000,000/],
  ['operators', 'jam', () => jam(`INTEGER A = ${'1+'.repeat(100_000)}1;`), /1,?000/],
  ['code', 'jbc', () => assemble(Array(4 * MIB).fill(0), RET), /4 MiB/],
  ['symbols', 'jbc', manySymbols, /50,000/],
  ['length', 'bus', () => 'read 0\n'.repeat(150_000), /1,000,000/],
  ['loops', 'bus', () => `${'repeat 1\n'.repeat(9)}${'end\n'.repeat(9)}`, /\b8\b/],
  ['lines run', 'bus', () => 'repeat 9999\nrepeat 9999\nread 0\nend\nend', /10,000,000/],
  ['size', 'json', () => `${'['.repeat(16 * MIB)}]`, /16 MiB/],
])('refuses too much %s in a .%s', (_, extension, make, figure) => {
  const space = lab();
  const { status, stderr } = capped(
    space,
    ...(COMMANDS[extension] ?? ['inspect']),
    space.write(`big.${extension}`, make()),
  );
  expect(stderr).toMatch(figure);
  expect(status).toBeGreaterThan(0);
});

it('refuses a file of 3 GiB without reading it', () => {
  const space = lab();
  truncateSync(space.write('big.pof', 'POF'), 3 * 1024 * MIB);
  expect(capped(space, 'inspect', space.path('big.pof')).stderr).toMatch(/64 MiB/);
});

it('counts contents past 2 MiB without storing them', () => {
  const space = lab();
  const file = space.write('far.dat', '@0 1\n@3FFFFFF0 2\n');
  expect(capped(space, 'image', 'add', file)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/4 bytes/),
  });
});

it('keeps 2,000 printed lines of 1,000 characters', () => {
  const space = lab();
  const file = space.write(
    'talk.jam',
    jam(`INTEGER I; FOR I = 1 TO 5000; PRINT "${'@'.repeat(900)}", "${'@'.repeat(900)}"; NEXT I;`),
  );
  const lines = capped(space, 'jtag', 'play', 'spare', file).stdout.match(/@+/g);
  expect(lines).toHaveLength(2000);
  expect(lines[0].length).toBeLessThanOrEqual(1000);
});

it('searches 12 levels of a folder, and refuses one of more than 20,000 files', async () => {
  const space = lab();
  for (const levels of [12, 13]) {
    const folder = join(space.path('deep'), ...Array(levels - 1).fill('d'));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `level-${levels}.dat`), `@0 ${levels}`);
  }
  await space.call('image', 'add', space.path('deep'));
  expect(await space.json('image', 'list', '--search', 'level-')).toMatchObject([{ name: 'level-12' }]);
  for (let index = 0; index < 20_000; index++) space.write(`deep/${index}.hex`, '');
  expect(capped(space, 'image', 'add', space.path('deep')).stderr).toMatch(/20,000/);
});

it.each([
  ['name', ['--name', 'n'.repeat(121)], /120/],
  ['tag', ['--tag', 't'.repeat(121)], /120/],
  ['list of tags', Array.from({ length: 33 }, (_, index) => `--tag=${index}`), /32/],
  ['note', ['--notes', 'n'.repeat(20_001)], /20,000/],
])('refuses too long a %s', async (_, options, figure) => {
  expect((await lab().json('image', 'label', 'golden', ...options)).error.message).toMatch(figure);
});

it('refuses a chain of 17 devices', async () => {
  const { json } = lab();
  const names = Array.from({ length: 17 }, (_, index) => `d${index}`);
  for (const name of names) await json('device', 'create', name, '--part', '10M02SC');
  expect((await json('bench', 'chain', ...names)).error.message).toMatch(/16/);
});
