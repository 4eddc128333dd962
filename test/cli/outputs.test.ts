import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { allCommands } from '../support/commands';
import { desk } from '../support/desk';
import { example, fixture, hasCommand } from '../support/files';
import { workIn } from '../support/in-process';
import { UFM } from '../support/workspace';

const SCHEME = '--part 10M02SC --record-bytes 512 --workload in.mjs';

/** Every way to write a file. `OUT` stands for its name, and a name with `in.` for an input. */
const WRITERS = [
  'program board in.pof --svf OUT.svf',
  'verify board in.pof --svf OUT.svf',
  'erase board --svf OUT.svf',
  'blank-check board --svf OUT.svf',
  'read board -o OUT.pof',
  'update board in.pof --save-script OUT.bus',
  'update board in.pof --cut 2 -o OUT.pof',
  'convert in.pof --ufm in.hex --output OUT.rpd',
  'cpf -c in.pof OUT.rpd',
  'pgm -o e;OUT.pof',
  'image export golden -o OUT.pof',
  'library export -o OUT.ufmlib',
  'bus run board in.bus --vcd OUT.vcd',
  'bus replay in.json --vcd OUT.vcd',
  'endurance report board -o OUT.csv',
  `endurance compare ${SCHEME} --writes-per-day 9 --csv OUT.csv`,
  `endurance power-cuts ${SCHEME} --csv OUT.csv`,
  'practice report -o OUT.csv',
];

const argumentsOf = (writer, stem = 'out') => writer.replace('OUT', stem).split(' ');
const outputOf = (writer, stem = 'out') => stem + /OUT(\.\w+)/.exec(writer)[1];

async function furnishedDesk() {
  const space = await desk();
  workIn(space.folder);
  space.pof('in.pof');
  fs.copyFileSync(fixture('faults/compact/data.hex'), 'in.hex');
  fs.copyFileSync(example('store-word.bus'), 'in.bus');
  fs.copyFileSync(example('my-scheme.mjs'), 'in.mjs');
  fs.copyFileSync(fixture('avalon/read-10m02.json'), 'in.json');
  await space.ufm('image', 'add', 'in.pof', '--name', 'golden');
  return space;
}

const leftovers = (folder) => fs.readdirSync(folder).filter((name) => /partial|^\.?ufm-/.test(name));

it('has every option that names an output in its table', async () => {
  const outputs = (await allCommands()).flatMap(({ name, command }) =>
    command.options
      .filter(
        ({ flags, description }) => flags.endsWith('<file>') && /--output|write/.test(flags + description),
      )
      .map(({ long, short = long }) => ({ name, flags: [long, short] })),
  );
  const isCovered = ({ name, flags }) =>
    WRITERS.some((writer) => writer.startsWith(name) && flags.some((flag) => writer.includes(`${flag} OUT`)));
  expect(outputs).toHaveLength(WRITERS.length - ['cpf', 'pgm'].length);
  expect(outputs.filter((output) => !isCovered(output))).toEqual([]);
});

describe.skipIf(process.platform === 'win32')('every writer', () => {
  it.each(WRITERS)('%s spares the library, its backups, its inputs and a read-only file', async (writer) => {
    const { text, ufm, libraryPath, folder, write } = await furnishedDesk();
    const { file: backup } = await ufm('library', 'backup');
    fs.chmodSync(write('locked', 'mine'), 0o444);
    const inputs = argumentsOf(writer).filter((word) => word.startsWith('in.'));
    const victims = [
      [libraryPath, /is the library itself/],
      [backup, /is a backup of the library/],
      ['locked', /is read-only/],
      ...inputs.map((input) => [input, /is an input of this command/]),
    ];
    const output = outputOf(writer);
    for (const [victim, message] of victims) {
      const before = fs.readFileSync(victim);
      for (const link of [fs.symlinkSync, fs.linkSync]) {
        link(victim, output);
        const { status, stderr } = await text(...argumentsOf(writer), '--force');
        expect(stderr).toMatch(message);
        expect(status).toBe(/^(pgm|cpf)/.test(writer) ? 3 : 2);
        expect(fs.readFileSync(output).equals(before)).toBe(true);
        fs.rmSync(output);
      }
    }
    fs.symlinkSync(`${libraryPath}-wal`, output);
    expect((await text(...argumentsOf(writer))).stderr).toMatch(/is a part of the library/);
    expect((await text(...argumentsOf(writer, `${libraryPath}-backups/out`))).stderr).toMatch(
      /is in a part of/,
    );
    expect((await text(...argumentsOf(writer, 'nowhere/out'))).stderr).toMatch(/no such file or folder/);
    // Each was refused before its job.
    expect((await text('--json', 'device', 'history', 'board')).stdout).toBe('[]\n');
    expect(leftovers(folder)).toEqual([]);
  });

  it.each(WRITERS)('%s replaces an ordinary file, keeps its mode, and leaves no draft', async (writer) => {
    const { text, folder, write } = await furnishedDesk();
    const output = write(outputOf(writer), 'earlier');
    fs.chmodSync(output, 0o600);
    expect(await text(...argumentsOf(writer))).toMatchObject({ status: 0 });
    const bytes = fs.readFileSync(output);
    expect(bytes.length).toBeGreaterThan('earlier'.length);
    expect(bytes.subarray(0, 3).toString('hex') === 'efbbbf').toBe(output.endsWith('.csv'));
    expect(fs.statSync(output).mode & 0o777).toBe(0o600);
    expect(leftovers(folder)).toEqual([]);
  });
});

it('spares another library, but lets an export replace an earlier one', async () => {
  const { ufm } = await furnishedDesk();
  await ufm('library', 'export', '-o', 'lab.db');
  expect((await ufm('erase', 'board', '--svf', 'lab.db')).error.message).toMatch(/lab.db is a library/);
  expect(await ufm('library', 'export', '-o', 'lab.db')).toMatchObject({ status: 0 });
});

it('lets no export replace a library that is worked with, or its backup', async () => {
  const [{ ufm }, other] = [await desk(), await desk()];
  const { file: backup } = await other.ufm('library', 'backup');
  const refusalOf = async (path) => (await ufm('library', 'export', '-o', path, '--force')).error.message;
  expect(await refusalOf(other.libraryPath)).toMatch(/is a library/);
  expect(await refusalOf(backup)).toMatch(/is a backup of a library/);
});

it('converts a file in place, but not onto another of its inputs', async () => {
  const { ufm } = await furnishedDesk();
  expect(await ufm('convert', 'in.pof', '--ufm', 'in.hex', '-o', './in.pof')).toMatchObject({ status: 0 });
  expect((await ufm('inspect', 'in.pof')).sections.UFM.firstWords[0]).toBe('0x44332211');
  expect(await ufm('convert', 'in.hex', '-o', 'in.hex')).toMatchObject({ status: 0 });
  expect(await ufm('convert', 'in.pof', '--ufm', 'in.hex', '-o', 'in.hex')).toMatchObject({ status: 2 });
});

it('writes none of several files where one is refused', async () => {
  const { ufm, write } = await furnishedDesk();
  fs.chmodSync(write('out.map', 'mine'), 0o444);
  expect(await ufm('convert', 'in.pof', '-o', 'out.pof', '--map')).toMatchObject({ status: 2 });
  expect(fs.existsSync('out.pof')).toBe(false);
});

it('prints CSV without a byte-order mark', async () => {
  const { text } = await desk();
  expect((await text('device', 'history', 'board', '--csv')).stdout).toMatch(/^job,time/);
});

describe('a practice file', () => {
  const REAL = fixture('faults/overwrite/output_files/top.pof');

  it('does not replace the build of a project without --force', async () => {
    const { text, ufm, folder } = await desk();
    fs.cpSync(fixture('faults/overwrite'), folder, { recursive: true });
    workIn(folder);
    fs.chmodSync('output_files/top.pof', 0o444);
    const { status, stderr } = await text('cpf', '-c', 'top.cof');
    fs.chmodSync('output_files/top.pof', 0o644);
    expect(stderr).toMatch(/top\.pof is no practice file.*--force/);
    expect(status).toBe(3);
    expect(fs.readFileSync('output_files/top.pof').equals(fs.readFileSync(REAL))).toBe(true);
    expect(await text('cpf', '-c', 'top.cof', '--force')).toMatchObject({ status: 0 });
    expect(await ufm('inspect', 'output_files/top.pof')).toMatchObject({ practiceOnly: true });
    expect(await text('cpf', '-c', 'top.cof')).toMatchObject({ status: 0 });
  });

  it.each([
    ...WRITERS.filter((writer) => /^(program|verify|read|convert|cpf|pgm|image)/.test(writer)),
    'convert in.pof --section CFM0 --out-bit-order big -o OUT.rpd',
    'convert in.pof -o OUT.hex',
    'convert in.sof -o OUT.svf',
  ])('from %s is known as one, and replaces only its own kind', async (writer) => {
    const { text, ufm } = await furnishedDesk();
    fs.copyFileSync(fixture('faults/meminit.sof'), 'in.sof');
    const output = outputOf(writer);
    await ufm('convert', REAL, '-o', output);
    const real = fs.readFileSync(output);
    expect(await ufm('inspect', output)).toMatchObject({ practiceOnly: false });

    expect((await text(...argumentsOf(writer))).stderr).toMatch(/is no practice file/);
    expect(fs.readFileSync(output).equals(real)).toBe(true);
    expect((await text('--json', 'device', 'history', 'board')).stdout).toBe('[]\n');

    expect(await text(...argumentsOf(writer), '--force')).toMatchObject({ status: 0 });
    expect(await ufm('inspect', output)).toMatchObject({ practiceOnly: true });
    if (output.endsWith('.svf')) expect(fs.readFileSync(output, 'utf8')).toContain('! For practice only');
    expect(await text(...argumentsOf(writer))).toMatchObject({ status: 0 });
  });

  it.skipIf(process.platform === 'win32').each(WRITERS)(
    "is not alone: %s spares Quartus's build too",
    async (writer) => {
      const { text, ufm } = await furnishedDesk();
      // An update needs a design that runs.
      if (!writer.startsWith('update')) await ufm('erase', 'board');
      fs.copyFileSync(REAL, outputOf(writer));
      expect((await text(...argumentsOf(writer))).stderr).toMatch(/is no practice file.*--force/);
      expect(fs.readFileSync(outputOf(writer)).equals(fs.readFileSync(REAL))).toBe(true);
    },
  );

  it('is not what an SVF of its UFM is', async () => {
    const { ufm } = await furnishedDesk();
    expect((await ufm('convert', 'in.pof', '--section', 'UFM', '-o', 'out.svf')).note).not.toMatch(
      /practice/,
    );
  });

  it('replaces what was read from a blank device', async () => {
    const { ufm } = await furnishedDesk();
    await ufm('device', 'create', 'blank', '--part', '10M08SA');
    await ufm('read', 'blank', '-o', 'out.pof');
    expect(await ufm('read', 'board', '-o', 'out.pof')).toMatchObject({ status: 0 });
    await ufm('program', 'blank', REAL);
    await ufm('read', 'blank', '-o', 'real.pof');
    await ufm('erase', 'blank');
    expect(await ufm('read', 'blank', '-o', 'real.pof')).toMatchObject({ status: 0 });
  });
});

describe.runIf(process.platform === 'linux')('on the way to the disk', () => {
  it.skipIf(!hasCommand('strace')).each(['library export -o out.ufmlib', 'convert in.pof -o out.hex'])(
    '%s is flushed before it is renamed',
    async (command) => {
      const { libraryPath } = await furnishedDesk();
      const tracer = ['-f', '-y', '-e', 'trace=fsync,/rename'];
      const args = [...tracer, process.execPath, UFM, '--library', libraryPath, ...command.split(' ')];
      expect(spawnSync('strace', args, { encoding: 'utf8' }).stderr).toMatch(
        /fsync\(\d+<([^>]+\.partial)>\).*\n.*rename.*"\1", .*out\./,
      );
    },
  );

  it.each(['SIGTERM', 'SIGKILL'])('a waveform that meets %s leaves no draft', async (signal) => {
    const { start, write, folder } = await desk();
    const child = start(
      'bus',
      'run',
      'board',
      write('long.bus', 'repeat 5000000\nread 0\nend'),
      '--vcd',
      'out.vcd',
    );
    const isStreaming = () =>
      fs.readdirSync(`/proc/${child.pid}/fd`).some((descriptor) => {
        const { nlink, size } =
          fs.statSync(`/proc/${child.pid}/fd/${descriptor}`, { throwIfNoEntry: false }) ?? {};
        return nlink === 0 && size > 0;
      });
    await expect.poll(isStreaming, { timeout: 20_000 }).toBe(true);
    child.kill(signal);
    await once(child, 'exit');
    expect(leftovers(folder)).toEqual([]);
    expect(fs.existsSync(`${folder}/out.vcd`)).toBe(signal === 'SIGTERM');
  });

  it('an export that meets SIGTERM leaves nothing temporary', async () => {
    const { libraryPath, folder } = await desk();
    const signalAtRename = `data:text/javascript,import fs from 'node:fs'; const { renameSync } = fs;
      fs.renameSync = (...args) => (process.kill(process.pid, 'SIGTERM'), renameSync(...args));`;
    const args = [
      '--import',
      signalAtRename,
      UFM,
      '--library',
      libraryPath,
      'library',
      'export',
      '-o',
      'out.db',
    ];
    const { status } = spawnSync(process.execPath, args, { cwd: folder, env: { TMPDIR: folder } });
    expect([status, fs.existsSync(`${folder}/out.db`), leftovers(folder)]).toEqual([0, true, []]);
  });

  it('a waveform that meets a full disk fails, and the run is kept', async () => {
    const { ufm, firstUfmWord, write } = await desk();
    const script = write('a.bus', 'unprotect all\nwrite 0 0x12345678\nprotect all');
    const { status, error } = await ufm('bus', 'run', 'board', script, '--vcd', '/dev/full');
    expect(error.message).toMatch(/disk is full.*only its waveform is lost/);
    expect([status, await firstUfmWord()]).toEqual([2, '0x12345678']);
  });
});
