import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { desk } from '../support/desk';
import { fixture } from '../support/files';
import { workIn } from '../support/in-process';

async function inCopyOf(sample, options?) {
  const space = await desk(options);
  const project = space.path('project');
  fs.cpSync(fixture(`faults/${sample}`), project, { recursive: true });
  workIn(project);
  return { ...space, project };
}

describe('ufm pgm', () => {
  it.each([
    [['-z', '--mode=JTAG']],
    [['--haltcc', '--mode', 'JTAG']],
    [['-c', 'USB-Blaster(Altera) [1-2]']],
    [['-c', 'USB-Blaster II']],
    [['-c', 'USB-Blaster on localhost [1-1.3]']],
    [['--cable=Arrow MAX 10 DECA [2-1]']],
  ])('runs with %j', async (args) => {
    const { text, pof, firstUfmWord } = await desk();
    expect(await text('pgm', ...args, '-o', `P;${pof('top.pof', { ufm: [7] })}`)).toMatchObject({
      status: 0,
    });
    expect(await firstUfmWord()).toBe('0x00000007');
  });

  it("speaks of a board's cable by its name, and reads arguments from a file", async () => {
    const { text, write } = await desk();
    const { stdout } = await text('pgm', '-f', write('arguments.txt', '-c "Arrow-USB-Blaster [USB0]"\r\n-a'));
    expect(stdout).toContain('Using programming cable "Arrow-USB-Blaster [USB0]"');
  });

  it.each(['-bgp', '--bgp', '-b'])('leaves the old design running with %s', async (flag) => {
    const { text, ufm, pof } = await desk();
    await text('pgm', flag, '-o', `p;${pof('top.pof')}`);
    expect((await ufm('bench', 'show')).chain[0]).toMatchObject({ configured: true, outdated: true });
  });
});

describe('a chain from another machine', () => {
  it('takes the file that matches most of the stored path, and says so', async () => {
    const { text } = await inCopyOf('stale-twin');
    const { stdout } = await text('pgm', 'top.cdf');
    expect(stdout).toMatch(/using \S+output_files.top\.sof, and not \S+project.top\.sof/);
    expect(stdout).toContain('with checksum 0x00000040');
  });

  // The chain names C:/fpga/c/output_files/top.sof.
  it.each([
    ['scripts', ['top.sof'], 'top.sof'],
    ['scripts', ['build/top.sof'], 'build/top.sof'],
    ['scripts', ['scripts/top.sof', 'Output_Files/TOP.SOF'], 'Output_Files/TOP.SOF'],
    ['scripts', ['scripts/top.sof', 'top.sof', 'build/top.sof'], 'scripts/top.sof'],
    ['scripts', ['a/top.sof', 'b/top.sof'], null],
    ['scripts', ['other-project/output_files/top.sof'], null],
  ])('in %s, among %j, takes %s', async (folder, files, taken) => {
    const { text, path } = await desk();
    const place = (source, name) => {
      fs.mkdirSync(dirname(path(`project/${name}`)), { recursive: true });
      fs.copyFileSync(fixture(`faults/stale-twin/${source}`), path(`project/${name}`));
    };
    place('top.cdf', `${folder}/top.cdf`);
    for (const name of files) place('top.sof', name);
    const { status, stdout } = await text('pgm', path(`project/${folder}/top.cdf`));
    expect(status).toBe(taken ? 0 : 3);
    expect(/^Warning: .*Only its name matches/m.test(stdout)).toBe(taken === 'build/top.sof');
    // A disk that ignores case finds the file as the chain spells it.
    if (taken) expect(stdout.toLowerCase()).toContain(`using ${path(`project/${taken}`)}`.toLowerCase());
    else expect(stdout.includes('fit equally well')).toBe(files.length > 1);
  });
});

describe('a set-up from another machine', () => {
  it.each(['.', 'output_files', '..'])('is run from %s', async (folder) => {
    const { text, ufm, project } = await inCopyOf('moved-project');
    process.chdir(folder);
    const { stdout } = await text('cpf', '-c', join(project, 'output_files/top.cof'));
    expect(stdout).toContain(`using ${join(project, 'data.hex')}`);
    const made = await ufm('inspect', join(project, 'output_files/top.pof'));
    expect(made.sections.UFM.firstWords[0]).toBe(
      (await ufm('inspect', join(project, 'data.hex'))).firstWords[0],
    );
  });

  it('puts an output with a foreign path into the project', async () => {
    const { text } = await inCopyOf('moved-project');
    const cof = 'output_files/top.cof';
    fs.writeFileSync(
      cof,
      fs.readFileSync(cof, 'utf8').replace('>output_files/', '>C:\\fpga\\a\\output_files\\'),
    );
    await text('cpf', '-c', cof);
    expect(fs.existsSync('output_files/top.pof')).toBe(true);
  });

  it('says in the window which files it took', async () => {
    const { window, project } = await inCopyOf('moved-project');
    const { files, convert } = window();
    const { setup, notes } = convert.openSetup(files.choosePath('output_files/top.cof').id);
    expect(setup.files.UFM.path).toBe(join(project, 'data.hex'));
    expect(notes.join()).toContain(`using ${join(project, 'data.hex')}`);
  });
});

it.each([
  'inspect FILE',
  'program board FILE',
  'program board FILE --dry-run',
  'program board FILE --svf out.svf',
  'verify board FILE',
  'compare FILE board',
  'image add FILE',
  'convert top.pof --ufm FILE -o out.pof',
  'convert FILE -o out.bin',
  'cpf -c FILE out.bin',
  'pgm -o p;FILE',
])('%s warns of a CRC of 0, and of a .hex without data', async (command) => {
  const { text, pof, folder, write } = await desk();
  workIn(folder);
  const bytes = fs.readFileSync(pof('top.pof', { design: 1 }));
  write('zero.pof', bytes.fill(0, bytes.length - 2));
  const run = (file) => text(...command.replace('FILE', file).split(' '));
  expect(await run('zero.pof')).toMatchObject({
    status: 0,
    printed: expect.stringContaining('has the CRC 0'),
  });
  fs.copyFileSync(fixture('faults/no-data.hex'), 'no-data.hex');
  expect((await run('no-data.hex')).printed).toContain('no-data.hex holds no data');
});

describe('a hidden sector', () => {
  const OPEN = '--access CFM2=read-write --access CFM1=read-write';

  it.each([
    fs.readFileSync(fixture('faults/hidden-sector.bus'), 'utf8'),
    'erase sector 3\npoll',
    'erase page 0x2000\npoll',
    'read 0x2001',
    'read CFM2',
  ])('is named, with the way to open it, for %j', async (script) => {
    const { text, write } = await desk({ mode: 'dual-compressed' });
    const run = ['bus', 'run', 'board', write('a.bus', script)];
    expect((await text(...run)).printed).toContain(
      `CFM2 is hidden in this core. Change its access mode in the parameters, or with "${OPEN}"`,
    );
    expect(await text(...run, ...OPEN.split(' '))).toMatchObject({
      status: 0,
      printed: expect.not.stringContaining('is hidden'),
    });
  });
});
