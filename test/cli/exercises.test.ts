import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/files';
import { ufmHere, workIn } from '../support/in-process';
import { workspace } from '../support/workspace';

const UPDATE = (rpd) => [
  `convert factory.pof --cfm1 ${rpd} -o mended.pof`,
  'program board mended.pof --sections CFM1',
];
const PGM = 'pgm -o pv;top.pof';
const FIRST_PAGE = 'unprotect 1; erase page 0; poll';

/** A way that passes, and the typical mistake with what it is told. `bus:` runs its commands as a script. */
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
  'no-hardware': [['bench cable plug-in', PGM], [PGM]],
  'cable-in-use': [
    ['bench cable close-other', PGM],
    ['bench power cycle', PGM],
  ],
  'empty-chain': [
    ['bench power on', 'bench cable reseat', PGM],
    ['bench power on', PGM],
  ],
  'fails-midway': [[PGM, 'jtagconfig --setparam 1 JtagClock 6M', PGM], [PGM, PGM, PGM], /needless/],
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
  'update-never-runs': [UPDATE('update.rpd'), UPDATE('update.rpd --bit-order big'), /runs from CFM0/],
  'three-rpd-files': [UPDATE('new_cfm1_auto.rpd'), UPDATE('new_ufm_auto.rpd'), /CFM1 of board is blank/],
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
  const { libraryPath } = workspace();
  const practice = async (...args) =>
    JSON.parse((await ufmHere(libraryPath, ['--json', 'practice', ...args])).stdout);
  workIn((await practice('start', id)).folder);
  for (const command of commands) {
    const script = /^bus: (.*)/.exec(command)?.[1];
    if (script) writeFileSync('mine.bus', script.replaceAll(';', '\n'));
    await ufmHere(libraryPath, ['--practice', ...(script ? 'bus run board mine.bus' : command).split(' ')]);
  }
  const { state, checks } = await practice('check');
  const { passed } = (await practice('list')).find((exercise) => exercise.id === id);
  return { state, passed, told: checks.map(({ detail }) => detail).join(' ') };
}

it('has a solution here for every exercise', () => {
  expect(Object.keys(WAYS)).toEqual(readdirSync(`${ROOT}/exercises`).map((name) => name.slice(3, -5)));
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
