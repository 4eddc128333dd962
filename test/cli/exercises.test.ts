import { describe, expect, it } from 'vitest';
import { beginAttempt, EXERCISE_IDS, FIELD, PGM, update } from '../support/attempt';

const FIRST_PAGE = 'unprotect 1; erase page 0; poll';

/** A way that passes, and the typical mistake with what it is told. */
const WAYS = {
  'seven-steps': [
    ['program board calibration.pof --sections UFM'],
    ['program board calibration.pof'],
    /99 needless page erases/,
  ],
  'blank-board': [[PGM], ['erase board', PGM], /157 needless page erases/],
  'ufm-only': [
    ['program board release.pof --sections UFM'],
    ['program board release.pof'],
    /untested design would have shipped/,
  ],
  'back-up-and-clone': [
    ['read golden -o backup.pof', 'program spare backup.pof'],
    ['read golden --section UFM -o backup.hex', 'program spare backup.hex'],
    /CFM0 of spare is blank/,
  ],
  'hex-into-pof': [
    ['convert top.pof --ufm serial.hex -o both.pof', 'program board both.pof'],
    ['program board top.pof', 'program board serial.hex'],
    /57 needless/,
  ],
  'dual-image': [
    ['program board dual.pof', 'erase board --sections CFM0'],
    ['program board dual.pof', 'erase board'],
    /runs nothing/,
  ],
  'second-device': [['pgm -o pv;display.pof@2'], ['pgm -o pv;display.pof'], /wrong chip took the design/],
  'jam-file': [
    ['jli -c1 -aPROGRAM serial-number.jam'],
    ['jli -c1 -aERASE serial-number.jam'],
    /holds 0xFFFFFFFF/,
  ],
  'avalon-sector': [
    ['bus: unprotect UFM0; erase sector UFM0; poll; write UFM0 0x5E771265; protect UFM0'],
    ['bus: unprotect all; erase sector 1; poll; write UFM0 0x5E771265'],
    /measured on this board/,
  ],
  'ten-year-counter': [
    [`bus: ${FIRST_PAGE}; erase page 0x200; poll; repeat 1000 as n; write n n+1; end; protect 1`],
    ['bus: unprotect 1; repeat 1000 as n; erase page 0; poll; write 0 n+1; end; protect 1'],
    /lasts 6\.94 days/,
  ],
  'first-update': [
    [FIELD.update],
    ['program board v2_cfm1_auto.rpd --sections CFM1', FIELD.handOver],
    /changed over JTAG.*climb the mast/,
  ],
  'update-falls-back': [
    ['update board download.rpd', FIELD.logCause, 'update board v2.pof'],
    ['update board download.rpd', FIELD.logCause, 'update board download.rpd'],
    /CFM1 of board differs in 1 word/,
  ],
  'watchdog-loop': [
    [FIELD.drop, 'bench nconfig', FIELD.loop(30)],
    [FIELD.drop, 'bench nconfig', FIELD.loop(12, '500ms')],
    /board runs nothing/,
  ],
  'no-hardware': [['bench cable plug-in', PGM], [PGM]],
  'cable-in-use': [
    ['bench cable close-other', PGM],
    ['bench power cycle', PGM],
  ],
  'empty-chain': [
    ['bench power on', 'bench cable reseat', PGM],
    ['bench power on', PGM],
  ],
  'fails-midway': [[PGM, 'jtagconfig --setparam 1 JtagClock 6M', PGM], [PGM, PGM, PGM], /runs nothing/],
  'wrong-id-code': [['pgm -o pv;demo-b.pof'], ['pgm -o pv;demo.pof']],
  'wrong-place': [['pgm -o pv;top.pof@2'], [PGM]],
  'lost-calibration': [
    [
      'read board --section UFM -o table.hex',
      'convert top.pof --ufm table.hex -o both.pof',
      'program board both.pof',
    ],
    ['program board top.pof --sections CFM0'],
    /UFM of board is blank\. That table was measured on this board/,
  ],
  'gone-after-power-off': [[PGM, 'bench power cycle'], ['pgm -o p;top.sof'], /runs from SRAM/],
  'svf-wipes': [
    ['convert font.pof --section UFM -o ufm.svf', 'jtag play board ufm.svf'],
    ['jtag play board font.svf'],
    /does all that is in it/,
  ],
  'old-design-runs': [
    ['bench power cycle'],
    ['pgm --bgp -o pv;top.pof'],
    /still runs the design that it loaded before/,
  ],
  'update-never-runs': [update('update.rpd'), update('update.rpd --bit-order big'), /runs from CFM0/],
  'three-rpd-files': [update('new_cfm1_auto.rpd'), update('new_ufm_auto.rpd'), /CFM1 of board is blank/],
  'cfm0-only-recovery': [
    [FIELD.update, FIELD.hang, 'bench power cycle', FIELD.handOver],
    ['update board v2_cfm0_auto.rpd --section CFM0'],
    /dead in the wall/,
  ],
  'empty-ufm': [['program board font.hex'], [PGM], /UFM of board is blank/],
  'wrong-variant': [
    ['bench chain rev-b', PGM],
    ['bench chain rev-c', PGM],
  ],
  'write-fails': [
    [`bus: ${FIRST_PAGE}; write 0x10 0xCAFE; protect all`],
    ['bus run board driver.bus'],
    /holds 0xFFFFFFFF/,
  ],
  'locked-out': [['pgm -o pv;debug.pof'], ['pgm -o p;release.pof', 'pgm -o v;release.pof']],
  'false-alarm': [['verify board top.pof --sections CFM0'], [PGM], /log that the customer wanted/],
  'one-bad-board': [
    ['bench chain logger-2', PGM],
    [PGM, PGM],
  ],
};

async function attempt(id, commands) {
  const { practice, run, verdict } = await beginAttempt(id);
  for (const command of commands) await run(command);
  const { state, told } = await verdict();
  const { passed } = (await practice('list')).find((exercise) => exercise.id === id);
  return { state, passed, told };
}

it('has a solution here for every exercise', () => {
  expect(Object.keys(WAYS)).toEqual(EXERCISE_IDS);
});

describe.each(Object.entries(WAYS))('%s', (id, [solution, mistake, told = /(?:)/]) => {
  it('is passed by its solution', async () => {
    expect(await attempt(id, solution)).toMatchObject({ state: 'passed', passed: true });
  });

  it('is not passed by doing nothing, which breaks nothing', async () => {
    const result = await attempt(id, []);
    expect([result.state, result.passed, result.told.trim()]).toEqual(['open', false, '']);
  });

  it('is not passed by the typical mistake', async () => {
    expect(await attempt(id, mistake)).toMatchObject({ passed: false, told: expect.stringMatching(told) });
  });
});

it('takes another right way', async () => {
  const steps = [
    'read board -o old.pof',
    'program board top.pof',
    'convert old.pof --section UFM -o table.mif',
    'program board table.mif',
  ];
  expect((await attempt('lost-calibration', steps)).state).toBe('passed');
});

it('is not fooled by an undo', async () => {
  const steps = [
    'program board release.pof',
    'device undo board',
    'program board release.pof --sections UFM',
  ];
  expect((await attempt('ufm-only', steps)).state).toBe('spoiled');
});

it('excuses the erases of jobs that noise broke off, and no others', async () => {
  const slow = 'jtagconfig --setparam 1 JtagClock 6M';
  const stepByStep = ['16M', '12M'].flatMap((clock) => [`jtagconfig --setparam 1 JtagClock ${clock}`, PGM]);
  expect((await attempt('fails-midway', [PGM, ...stepByStep, slow, PGM])).state).toBe('passed');
  expect((await attempt('fails-midway', [PGM, slow, 'erase board', PGM])).state).toBe('spoiled');
});

it('takes the verifies of single sections for one of the whole flash', async () => {
  const verifies = ['UFM', 'CFM0'].map((section) => `verify board top.pof --sections ${section}`);
  expect((await attempt('blank-board', ['pgm -o p;top.pof', ...verifies])).state).toBe('passed');
});

it('takes a clone that was made by playing an SVF', async () => {
  const steps = [
    'read golden -o backup.pof',
    'convert backup.pof -o backup.svf',
    'jtag play spare backup.svf',
  ];
  expect((await attempt('back-up-and-clone', steps)).state).toBe('passed');
});

it("judges a user's exercise by the keys that it has", async () => {
  const own = {
    title: 'Mine',
    level: 'Diagnosis',
    hints: ['Lower TCK.'],
    brief: ['Program the board.'],
    files: [{ name: 'top.pof', made: 'design', design: 2 }],
    devices: [{ name: 'board' }],
    bench: { faults: { noisyAboveHz: 6e6 } },
    checks: [
      { label: 'Verified', is: 'did', operation: 'verify' },
      { label: 'Erased once', is: 'erased', atMost: 1, keep: true },
    ],
    onRealBoard: 'The same.',
  };
  const lenient = await beginAttempt('mine', own);
  await lenient.run('program board top.pof --sections UFM --tck 6MHz');
  expect((await lenient.verdict()).state).toBe('passed');
  const strict = await beginAttempt('mine', own);
  for (const clock of ['24MHz', '6MHz']) await strict.run(`program board top.pof --tck ${clock}`);
  expect(await strict.verdict()).toMatchObject({ state: 'spoiled', unmet: ['Erased once'] });
});
