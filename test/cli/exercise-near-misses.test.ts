import { join } from 'node:path';
import { expect, it } from 'vitest';
import { exerciseSchema } from '@shared/features/practice/exercise';
import { ExerciseSetup } from '@shared/features/practice/exercise-setup';
import { judge } from '@shared/features/practice/judge';
import { SCRATCH_LIBRARY_NAME } from '../../electron/library/library-files';
import { Service } from '../../electron/service/service';
import { beginAttempt, EXERCISE_IDS, EXERCISES, FIELD, PGM, update } from '../support/attempt';
import { example } from '../support/files';

/** A device off the chain has a sound cable, so this goes round the fault without curing it. */
const ROUND_THE_FAULT = [
  'device create other --part 10M08SAE144C8G',
  'bench chain other',
  'program board top.pof',
  'bench chain board',
];
/** Such a file writes the design and leaves out the option bits. */
const cfmBySvf = (device, file) => [
  `convert ${file} --section CFM0 -o cfm.svf`,
  `jtag play ${device} cfm.svf`,
];
/** Straight into the flash, by no port. */
const restore = (file) => [`image add ${file} --name kept`, 'device restore board kept'];
const TWO_PAGES = 'unprotect 1; erase page 0; poll; erase page 0x200; poll';
const DROP_AND_RETURN = [FIELD.drop, 'bench nconfig'];

/** Commands that all succeed and all but solve the exercise, and the one check that they leave unmet. */
const NEAR_MISSES = [
  ['seven-steps', restore('calibration.pof'), /The Programmer has programmed/],
  ['blank-board', ['program board top.pof --sections UFM'], /verify of the whole flash/],
  ['blank-board', ['pgm -o p;top.pof'], /verify of the whole flash/],
  ['ufm-only', ['erase board --sections UFM', 'program board release.pof --sections UFM'], /more than once/],
  [
    'back-up-and-clone',
    ['read golden -o backup.pof', 'program spare backup.pof --sections UFM'],
    /All of spare has been programmed/,
  ],
  [
    'back-up-and-clone',
    ['read golden --section UFM -o ufm.pof', 'device snapshot golden --name all', 'program spare all'],
    /All of golden has been examined/,
  ],
  ['hex-into-pof', ['program board top.pof', ...restore('serial.hex')], /The Programmer has put it there/],
  [
    'dual-image',
    ['program board dual.pof', 'bench config-sel 1', 'bench power cycle'],
    /CFM0 is blank again/,
  ],
  ['second-device', cfmBySvf('display', 'display.pof'), /display runs it/],
  ['jam-file', ['bus: unprotect 1; write 0 0x322D4E53; poll; protect 1'], /A JTAG file has programmed/],
  [
    'avalon-sector',
    ['bus: unprotect UFM0; erase page UFM0; poll; write UFM0 0x5E771265; protect UFM0'],
    /The rest of UFM0 is blank/,
  ],
  ['ten-year-counter', [`bus: ${TWO_PAGES}; repeat 1000 as n; write 0 1000; end; protect 1`], /Every count/],
  [
    'ten-year-counter',
    ['bus: unprotect 1; erase page 0x200; poll; repeat 1000 as n; write n n+1; end; protect 1'],
    /Every count/,
  ],
  ['first-update', [`${FIELD.update} --no-reboot`], /switched itself/],
  [
    'first-update',
    [`${FIELD.update} --no-reboot`, 'bench config-sel 1', 'bench power cycle'],
    /switched itself/,
  ],
  [
    'first-update',
    [`${FIELD.update} --no-reboot`, 'bench config-sel 1', 'bus: dual write 0 1'],
    /switched itself/,
  ],
  ['first-update', [FIELD.update, 'bench power cycle'], /switched itself/],
  ['first-update', ['program board v2_cfm1_auto.rpd --sections CFM1', FIELD.update], /own logic/],
  ['update-falls-back', [FIELD.logCause, 'update board v2.pof'], /has fallen back/],
  ['watchdog-loop', [FIELD.loop(30)], /has dropped/],
  [
    'watchdog-loop',
    ['bus: dual write 1 1; dual poll; dual write 0 1', FIELD.handOver, FIELD.loop(30)],
    /has dropped/,
  ],
  ['watchdog-loop', [...DROP_AND_RETURN, FIELD.loop(13), FIELD.loop(13), FIELD.loop(13)], /five seconds/],
  ['watchdog-loop', [...DROP_AND_RETURN, 'bus: repeat 15; wait 400ms; nconfig; end'], /five seconds/],
  ['watchdog-loop', [FIELD.drop, FIELD.loop(30), 'bench nconfig'], /five seconds/],
  ['no-hardware', ROUND_THE_FAULT, /cable reaches/],
  ['cable-in-use', ROUND_THE_FAULT, /cable reaches/],
  ['empty-chain', ['bench power on', ...ROUND_THE_FAULT], /cable reaches/],
  ['fails-midway', ROUND_THE_FAULT.slice(0, -1), /cable reaches/],
  ['wrong-id-code', cfmBySvf('board', 'demo-b.pof'), /runs from its flash/],
  ['wrong-place', cfmBySvf('main', 'top.pof'), /main runs it/],
  [
    'lost-calibration',
    ['read board -o old.pof', 'program board top.pof', 'program board old.pof --sections UFM'],
    /CFM0 holds the new design/,
  ],
  ['gone-after-power-off', [PGM, 'pgm -o p;top.sof'], /runs from its flash/],
  [
    'svf-wipes',
    [
      `convert font.pof --ufm ${example('calibration.pof')} --section UFM -o other.svf`,
      'jtag play board other.svf',
      'program board font.pof --sections UFM',
    ],
    /An SVF has programmed/,
  ],
  ['old-design-runs', [PGM], /Nothing is erased/],
  ['update-never-runs', update('update.rpd', '--sections CFM1 --real-time-isp'), /runs from CFM1/],
  ['three-rpd-files', update('new_cfm1_auto.rpd', '--sections CFM0,CFM1'), /factory image is left alone/],
  ['cfm0-only-recovery', [FIELD.update], /hung application/],
  ['cfm0-only-recovery', [FIELD.update, FIELD.hang, FIELD.handOver], /After a power-up/],
  ['cfm0-only-recovery', [FIELD.update, FIELD.hang, 'bench power cycle'], /After a power-up/],
  [
    'cfm0-only-recovery',
    [FIELD.handOver, FIELD.update, 'bench power cycle', FIELD.handOver],
    /hung application/,
  ],
  [
    'empty-ufm',
    ['convert top.pof --ufm font.hex -o both.pof', 'program board both.pof --sections CFM0'],
    /The UFM holds the font/,
  ],
  ['wrong-variant', ['bench chain rev-b', PGM, 'bench power off'], /That board runs it/],
  ['write-fails', ['bus: unprotect 1; write 0x10 0xCAFE; poll'], /Write protection is on again/],
  ['locked-out', ['pgm -o pv;release.pof'], /can be read/],
  ['locked-out', ['pgm -o pv;release.pof', 'pgm -o p;debug.pof'], /verify of the whole flash/],
  ['false-alarm', ['read board -o dump.pof', 'verify board dump.pof'], /against top\.pof/],
  ['one-bad-board', ['program logger-2 top.pof'], /on the chain/],
  [
    'one-bad-board',
    ['bench chain logger-1 logger-2', 'read logger-1 -o old.pof', 'pgm -o v;old.pof@1 -o p;top.pof@2'],
    /verify of its whole flash/,
  ],
  [
    'one-bad-board',
    ['bench chain logger-2', 'read logger-2 -o old.pof', 'pgm -o v;old.pof', 'pgm -o p;top.pof'],
    /verify of its whole flash/,
  ],
];

it('has a near miss for every exercise', () => {
  expect([...new Set(NEAR_MISSES.map(([id]) => id))]).toEqual(EXERCISE_IDS);
});

it.each(NEAR_MISSES)('%s is not passed by %j', async (id, commands, label) => {
  const { run, verdict } = await beginAttempt(id);
  for (const command of commands) expect(await run(command), command).toMatchObject({ status: 0 });
  const { state, unmet } = await verdict();
  expect(unmet).toEqual([expect.stringMatching(label)]);
  expect(state).not.toBe('passed');
});

const DISPLAY = 'pgm -o pv;display.pof@2';
/** The Programmer sets the security bit only after an erase, but a restore of the same words needs none. */
const LOCK_MOTOR = [
  'read motor -o same.pof',
  'device create other --part 10M08SAE144C8G',
  'program other same.pof --security-bit',
  'device snapshot other --name locked',
  'device restore motor locked',
];
const SECTOR = 'bus: unprotect UFM0; erase sector UFM0; poll; write UFM0 0x5E771265; protect UFM0';
const bake = (device) => `endurance bake ${device} --years 1000 --celsius 125`;

/** As Program Word does in the Memory view: clears a word of a section with no erase. */
const clearWord = (name, place) => (scratch: Service) => {
  const { flash, sections } = scratch.library.devices.fromRow(
    scratch.library.devices.all().find((row) => row.name === name),
  );
  const range = sections.find((section) => section.name === place);
  scratch.memory.programWord(name, range.start + flash.read(range).findIndex((word) => word !== 0), 0);
};

/** A solution, and then harm that takes no erase. */
const HARMS = [
  ['second-device', DISPLAY, clearWord('motor', 'CFM0'), 'spoiled', /1 word changed in the flash of motor/],
  ['second-device', DISPLAY, clearWord('motor', 'UFM'), 'spoiled', /1 word changed/],
  ['second-device', DISPLAY, bake('motor'), 'open', /words changed/],
  ['second-device', DISPLAY, 'endurance cut motor --during program --sector UFM0', 'spoiled', /changed/],
  [
    'seven-steps',
    'program board calibration.pof --sections UFM',
    clearWord('board', 'CFM0'),
    'spoiled',
    /in CFM0/,
  ],
  ['second-device', DISPLAY, LOCK_MOTOR, 'open', /motor has been locked against reading/],
  ['avalon-sector', SECTOR, clearWord('board', 'UFM'), 'open', /UFM1 of board differs in 1 word/],
  [
    'false-alarm',
    'verify board top.pof --sections CFM0',
    clearWord('board', 'UFM'),
    'spoiled',
    /1 word changed/,
  ],
];

it.each(HARMS)(
  '%s is not passed after harm without an erase (%#)',
  async (id, solution, harm, state, told) => {
    const { practice, run, verdict } = await beginAttempt(id);
    expect(await run(solution)).toMatchObject({ status: 0 });
    if (typeof harm !== 'function') for (const command of [harm].flat()) await run(command);
    else {
      const scratch = Service.open(join((await practice('show')).folder, SCRATCH_LIBRARY_NAME));
      harm(scratch);
      scratch.close();
    }
    expect(await verdict()).toEqual({
      state,
      unmet: [expect.stringMatching(/left alone|is kept|or changed/)],
      told: expect.stringMatching(told),
    });
  },
);

it('counts the option bits as part of a design that is to be left alone', () => {
  const setup = new ExerciseSetup(exerciseSchema.parse(EXERCISES.find(({ id }) => id === 'seven-steps')));
  const device = setup.devices[0].copy();
  device.programWord(
    device.flash.read(device.flash.geometry.icb).findIndex((word) => word !== 0),
    0,
  );
  const { checks } = judge(setup, () => ({ device, jobs: [], link: null }));
  expect(checks.at(-1)).toMatchObject({ met: false, detail: '1 word changed in the ICB of board.' });
});

it('guards the contents of everything that must not be erased', () => {
  const checks = EXERCISES.flatMap(({ checks }) => checks).filter(({ atMost }) => atMost === 0);
  expect(checks.length).toBeGreaterThan(0);
  expect(checks.filter(({ unchanged }) => !unchanged)).toEqual([]);
});

it("counts only erases in a user's exercise that does not ask for more", async () => {
  const own = EXERCISES.find(({ id }) => id === 'second-device');
  const checks = own.checks.map((check) => ({ ...check, unchanged: undefined }));
  const { run, verdict } = await beginAttempt('mine', { ...own, id: 'mine', checks });
  for (const command of [bake('motor'), DISPLAY]) await run(command);
  expect((await verdict()).state).toBe('passed');
});
