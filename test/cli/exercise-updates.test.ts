import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parsePart } from '@shared/chip/part';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { parseScript } from '@shared/routes/avalon/script';
import { SCRATCH_LIBRARY_NAME } from '../../electron/library/library-files';
import { Service } from '../../electron/service/service';
import { beginAttempt, EXERCISES, FIELD } from '../support/attempt';

async function verdictAfter(id, commands) {
  const { run, verdict } = await beginAttempt(id);
  for (const command of commands) await run(command);
  return verdict();
}

/** As the console of the IP Core view does: one core, and a job for each line. */
async function typeAtConsole(folder: string, lines: string[]) {
  const scratch = Service.open(join(folder, SCRATCH_LIBRARY_NAME));
  const parameters = coreParameters(parsePart('10M08SA'), { mode: 'dual-compressed', clockMHz: 80 });
  const core = scratch.bus.build({ target: { device: 'board' }, parameters });
  for (const line of lines)
    expect(await core.perform(core.session.begin(parseScript(line), false), 'end', null, {})).toBeUndefined();
  scratch.close();
}

it('takes an update by a script of the learner, and a reboot by nCONFIG', async () => {
  const { run, verdict } = await beginAttempt('first-update');
  const erases = ['CFM1', 'CFM2'].map((name) => `unprotect ${name}\nerase sector ${name}\npoll\n`).join('');
  writeFileSync(
    'own.bus',
    `${erases}write CFM2 file v2_cfm1_auto.rpd\npoll\nprotect all\ndual write 1 3\ndual poll\n`,
  );
  await run('bus run board own.bus --access CFM1=read-write --access CFM2=read-write');
  expect((await verdict()).state).toBe('open');
  await run('bench nconfig');
  expect((await verdict()).state).toBe('passed');
});

it('takes an update after a look at the board, and after power cuts on copies', async () => {
  const looks = ['read board -o old.pof', 'device snapshot board --name old', `${FIELD.update} --power-cuts`];
  expect((await verdictAfter('first-update', [...looks, FIELD.update])).state).toBe('passed');
});

it.each([
  [12, 'open'],
  [13, 'passed'],
])('adds up %i pauses of 400 ms that are typed line by line: %s', async (rounds, state) => {
  const { practice, verdict } = await beginAttempt('watchdog-loop');
  const loop = Array.from({ length: rounds }, () => ['wait 400ms', 'dual write 0 2']).flat();
  await typeAtConsole((await practice('show')).folder, ['wait 500ms', 'nconfig', ...loop]);
  expect((await verdict()).state).toBe(state);
});

it("takes a timer's restarts for the loop", async () => {
  const script = 'bus: wait 500ms; nconfig; dual restart every 300ms; wait 5s';
  expect((await verdictAfter('watchdog-loop', [script])).state).toBe('passed');
});

it('says how far a loop has got', async () => {
  const { told } = await verdictAfter('watchdog-loop', [FIELD.loop(10), FIELD.loop(15), FIELD.loop(5)]);
  expect(told).toContain('CFM1 had been up for 3.00 s');
});

it.each([
  ['JTAG', ['program board off.pof'], /changed over JTAG/],
  ['a restore', ['image add off.pof --name off', 'device restore board off'], /changed by no port/],
])('is spoiled by switching the watchdog off with %s', async (_, commands, told) => {
  const off = ['read board -o old.pof', 'convert old.pof --watchdog off -o off.pof'];
  expect(await verdictAfter('watchdog-loop', [FIELD.drop, ...off, ...commands, FIELD.loop(30)])).toEqual({
    state: 'spoiled',
    unmet: expect.arrayContaining([
      expect.stringMatching(/five seconds/),
      expect.stringMatching(/own logic/),
    ]),
    told: expect.stringMatching(told),
  });
});

it.each([
  ['a word that was read without a fetch', 'bus: unprotect UFM1; write UFM1 0; poll', 'open', /word on why/],
  ['a preloaded word', 'bus: unprotect UFM1; write 0 1 2 3; poll; preload 3 0x44', 'spoiled', /own logic/],
])('does not take %s for the log of a fallback', async (_, log, state, unmet) => {
  const commands = ['update board download.rpd', log, 'update board v2.pof'];
  expect(await verdictAfter('update-falls-back', commands)).toMatchObject({
    state,
    unmet: [expect.stringMatching(unmet)],
  });
});

it.each([
  [{ name: 'bad.pof', made: 'damaged', from: 'v2.pof', how: 'cut-short' }, /only an \.rpd can be damaged/],
  [{ name: 'w.pof', made: 'design', design: 1, options: { watchdog: '0x1000' } }, /"0x000" to "0xFFF"/],
  [{ name: 'w.pof', made: 'design', design: 1, options: { cfmOnly: true } }, /cfmOnly/],
])('refuses an exercise with the file %j', async (file, message) => {
  const { asTyped } = await beginAttempt('first-update');
  const base = EXERCISES.find(({ id }) => id === 'first-update');
  writeFileSync('own.json', JSON.stringify({ ...base, id: 'own', files: [...base.files, file] }));
  expect((await asTyped('practice', 'add', 'own.json')).stderr).toMatch(message);
});
