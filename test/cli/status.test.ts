import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { desk } from '../support/desk';
import { UFM } from '../support/workspace';

const SCRIPT = 'unprotect all\nwrite 0 0x12345678\nprotect all';

/** Each way of printing: Quartus's transcript, lines, JSON, a warning first, and a file that is the terminal. */
const COMMANDS = {
  pgm: ({ pof }) => ['pgm', '-o', `pv;${pof('top.pof', { ufm: [0x12345678] })}`],
  program: ({ pof }) => ['program', 'board', pof('top.pof', { ufm: [0x12345678] })],
  'program --json': (space) => [...COMMANDS.program(space), '--json'],
  'program with a warning': (space) => [...COMMANDS.program(space), '--tck', '1M', '--tck', '2M'],
  'bus run': ({ write }) => ['bus', 'run', 'board', write('a.bus', SCRIPT)],
};

function inShell({ libraryPath }, template, args) {
  const command = ['-c', template, '-', process.execPath, UFM, '--library', libraryPath, ...args];
  return spawnSync('bash', command, { encoding: 'utf8' });
}

describe.runIf(process.platform === 'linux').each(Object.keys(COMMANDS))('%s', (name) => {
  it('does its job, with status 0, although its reader has left', async () => {
    const space = await desk();
    const child = spawn(process.execPath, [UFM, '--library', space.libraryPath, ...COMMANDS[name](space)]);
    child.stdout.destroy();
    child.stderr.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(await space.firstUfmWord()).toBe('0x12345678');
  });

  it('does its job, and fails, where its output cannot be written', async () => {
    const space = await desk();
    const { status, stderr } = inShell(space, '"$@" > /dev/full', COMMANDS[name](space));
    expect(stderr).toMatch(/ufm: Standard output cannot be written: the disk is full/);
    expect(status).toBe(name === 'pgm' ? 3 : 1);
    expect(await space.firstUfmWord()).toBe('0x12345678');
  });
});

describe.runIf(process.platform === 'linux')('in a shell', () => {
  it('a failure keeps its status behind `head`', async () => {
    const space = await desk();
    const args = ['pgm', '-o', `v;${space.pof('other.pof')}`];
    expect(inShell(space, 'set -o pipefail; "$@" | head -1', args).status).toBe(3);
  });

  it('a waveform may go to a reader that leaves', async () => {
    const space = await desk();
    const script = space.write('a.bus', `repeat 2000\nread 0\nend\n${SCRIPT}`);
    const args = ['bus', 'run', 'board', script, '--vcd', '/dev/stdout'];
    expect(inShell(space, 'set -o pipefail; "$@" | head -1', args)).toMatchObject({
      status: 0,
      stdout: '$version UFM Studio $end\n',
    });
    expect(await space.firstUfmWord()).toBe('0x12345678');
  });

  it.each(['/dev/stdout', '/dev/fd/1'])('an output to %s is added to the file of `>>`', async (output) => {
    const space = await desk();
    const log = space.write('log.txt', 'yesterday\n');
    inShell(space, `"$@" >> ${log}`, [...COMMANDS['bus run'](space), '--vcd', output]);
    expect(readFileSync(log, 'utf8')).toMatch(/^yesterday\n\$version[^]*cycles at 116 MHz/);
  });

  it.each(['--help', 'bus example --json'])(
    '%s fails where the disk takes only a part of it',
    async (command) => {
      const space = await desk();
      const template = `ulimit -f 1; "$@" > ${space.path('out.txt')}`;
      expect(inShell(space, template, command.split(' ')).status).toBe(1);
    },
  );
});
