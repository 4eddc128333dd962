import { expect, it } from 'vitest';
import { beginAttempt, EXERCISE_IDS, PGM } from '../support/attempt';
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
const update = (rpd, options) => [
  `convert factory.pof --cfm1 ${rpd} -o mended.pof`,
  `program board mended.pof ${options}`,
];
const TWO_PAGES = 'unprotect 1; erase page 0; poll; erase page 0x200; poll';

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
  ['three-rpd-files', update('new_cfm1_auto.rpd', '--sections CFM0,CFM1'), /factory image is never erased/],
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
