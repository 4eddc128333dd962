import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { RepeatableOption } from '../../electron/cli/options';
import { allCommands } from '../support/commands';
import { desk } from '../support/desk';
import { example } from '../support/files';

const commands = await allCommands();
const optionsOf = (isWanted) =>
  commands.flatMap(({ name, command }) =>
    command.options.filter(isWanted).map((option) => ({ name, option })),
  );

it('takes every choice of every command in any case', () => {
  const choosers = commands
    .flatMap(({ command }) => [...command.options, ...command.registeredArguments])
    .filter(({ argChoices }) => argChoices);
  expect(choosers.length).toBeGreaterThan(20);
  for (const { argChoices, parseArg } of choosers)
    expect(argChoices.map((choice) => parseArg(choice.toUpperCase()))).toEqual(argChoices);
});

it('takes a count with a thousands mark in every option that takes it without', () => {
  const accepts = ({ parseArg }, text) => {
    try {
      return parseArg?.(text) === 1000;
    } catch {
      return false;
    }
  };
  const counts = optionsOf((option) => accepts(option, '1000'));
  expect(counts.length).toBeGreaterThan(20);
  expect(counts.filter(({ option }) => !accepts(option, '1,000'))).toEqual([]);
});

it('tells of every option that is given twice', async () => {
  const { text } = await desk();
  const single = optionsOf((option) => option.required && !(option instanceof RepeatableOption));
  expect(single.length).toBeGreaterThan(80);
  for (const { name, option } of single.filter(({ name }) => name !== '')) {
    const isClock = option.long === '--tck';
    const values =
      option.argChoices ?? (isClock ? ['1M', '2M'] : option.long === '--at' ? ['0', '1'] : ['2', '4']);
    // The unknown option at the end keeps the command from running.
    const args = [...name.split(' '), option.long, values[0], option.long, values[1], '--unknown'];
    expect((await text(...args)).stderr, args.join(' ')).toContain(`${option.long} is given twice`);
  }
});

it('refuses two files for one option, and lets the later of two settings count', async () => {
  const { ufm, text, pof, path } = await desk();
  const twice = await ufm(
    'convert',
    pof('top.pof'),
    '--ufm',
    'a.hex',
    '--ufm',
    'b.hex',
    '-o',
    path('out.pof'),
  );
  expect(twice).toMatchObject({ status: 2, error: { message: expect.stringMatching(/"a.hex".*"b.hex"/) } });
  expect((await ufm('device', 'create', 'x', '--part', '10M02SC', '--part', '10M04SA')).density).toBe(
    '10M04',
  );
  for (const command of [
    'pgm -c 1 -c USB-Blaster -a',
    'jtagconfig -c 1 -c USB-Blaster',
    'cpf -c -q 1M -q 2M',
  ])
    expect((await text(...command.split(' '))).printed).toContain('is given twice');
});

it('gathers sections from several options', async () => {
  const { ufm } = await desk();
  const { erased } = await ufm('erase', 'board', '--sections', 'ufm', '--sections', 'cfm0', '--dry-run');
  expect(erased).toEqual(expect.arrayContaining(['UFM', 'CFM0']));
});

it('understands the examples of what people type', async () => {
  const { ufm } = await desk();
  const cycle = ['endurance', 'cycle', 'board', '--sector', 'ufm', '--cycles'];
  expect(await ufm(...cycle, '1,000', '--copy')).toMatchObject({ cycles: 1000, scope: 'UFM' });
  expect((await ufm(...cycle, '1', '--page', '0')).error.message).toMatch(
    /more than one sector.*UFM1 or UFM0/,
  );
  const run = await ufm('bus', 'run', 'board', example('store-word.bus'), '--clock', '50 MHz');
  expect(run.cycles / run.deviceSeconds).toBeCloseTo(50e6);
  expect(await ufm('erase', 'board', '--timing', 'Max', '--speed', 'Instant')).toMatchObject({ status: 0 });
  expect(await ufm('bus', 'map', '--part', '10M08SA', '--access', 'CFM2=Read and write')).toMatchObject({
    status: 0,
  });
  expect((await ufm('erase', 'board', '--tck', '12,500MHz')).error.message).toMatch(/marks thousands/);
  const created = await ufm('device', 'create', 'x', '--part', '10m08sa', '--mode', 'Dual Compressed Images');
  expect(created.mode).toBe('dual-compressed');
});

it('takes a workload by its name, or by its extension, in any case', async () => {
  const { ufm, write } = await desk();
  const sweep = ['endurance', 'power-cuts', '--part', '10M02SC', '--record-bytes', '512 bytes', '--workload'];
  for (const workload of ['Ping Pong', write('MINE.MJS', readFileSync(example('my-scheme.mjs')))])
    expect((await ufm(...sweep, workload)).cuts).toBeGreaterThan(0);
});
