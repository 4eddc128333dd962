import { describe, expect, it } from 'vitest';
import { followAdvice } from '../support/advice';
import { beginAttempt, EXERCISE_IDS, EXERCISES, FIELD, PGM, update } from '../support/attempt';

/** A command that goes wrong and the advice that it prints. The steps after it do what that says. */
const meet = (command, advice) => ({ command, advice });
/** Advice that quotes its cure, which is then taken from its very words. */
const meetAndFollow = (command, advice) => ({ command, advice, isQuoted: true });
/** The hint's own quoted lines, entered at the console. */
const asScript = (hint) => [`bus: ${[...hint.matchAll(/"(.+?)"/g)].map(([, line]) => line).join(';')}`];
/** The hint's own quoted command line. */
const asCommand = (hint) => [/"ufm --practice (.+?)"/.exec(hint)[1]];

const OTHER_IMAGE =
  /Only if you want the file's in its place, save the device with Examine and then program CFM\d/;
const UFM_DIFFERS = /Otherwise program the UFM again/;
const counts = (...pages) =>
  `bus: unprotect 1; ${pages.map((page) => `erase page ${page}; poll;`).join('')} repeat 1000 as n; write n n+1; end; protect all`;
const STORE = 'write UFM0 0x5E771265; poll';

/**
 * `hints` has what each hint says to do, in their order. `errors` is a way on which the learner goes wrong without harm,
 * and does what the app then says. Each must end in a pass.
 */
const ADVICE = {
  'seven-steps': {
    hints: [[], ['pgm -a'], ['program board calibration.pof --sections UFM']],
    errors: [
      meet('verify board calibration.pof', UFM_DIFFERS),
      'program board calibration.pof --sections UFM',
    ],
  },
  'blank-board': {
    hints: [[], [PGM], []],
    errors: [
      meet('verify board top.pof', OTHER_IMAGE),
      'read board -o saved.pof',
      'program board top.pof --sections CFM0',
      'verify board top.pof',
    ],
  },
  'ufm-only': {
    hints: [
      [],
      ['program board release.pof --sections UFM --dry-run', 'program board release.pof --sections UFM'],
    ],
    // The file's image is not wanted.
    errors: [
      meet('verify board release.pof', OTHER_IMAGE),
      meet('verify board release.pof --sections UFM', UFM_DIFFERS),
      'program board release.pof --sections UFM',
    ],
  },
  'back-up-and-clone': {
    hints: [['read golden -o untitled1.pof'], [], ['bench chain spare', 'pgm -o p;untitled1.pof']],
    errors: [
      meet('read golden --section UFM -o ufm.pof', /Program it with --sections UFM, or read the whole flash/),
      'program spare ufm.pof --sections UFM',
      'read golden -o backup.pof',
      'program spare backup.pof',
    ],
  },
  'hex-into-pof': {
    hints: [[], ['convert top.pof --ufm serial.hex -o both.pof', 'pgm -o p;both.pof']],
    errors: [
      'convert top.pof --ufm serial.hex -o both.pof',
      meet('program board both.pof --real-time-isp', /Turn real-time ISP off/),
      'program board both.pof',
    ],
  },
  'dual-image': {
    hints: [['pgm -o p;dual.pof'], ['erase board --sections CFM0']],
    errors: [
      'program board dual.pof',
      meet('blank-check board --sections CFM0', /Erase it only if what it holds is to go/),
      'erase board --sections CFM0',
    ],
  },
  'second-device': {
    hints: [['pgm -a'], ['pgm -o p;display.pof@2']],
    errors: [
      meet('pgm -o p;display.pof@3', /See "ufm --practice jtagconfig"/),
      'jtagconfig',
      'pgm -o p;display.pof@2',
    ],
  },
  'jam-file': {
    hints: [[], ['pgm -o p;serial-number.jam']],
    errors: [
      meet('jli serial-number.jam', /Name an action with -a: .*PROGRAM/),
      'jli -a PROGRAM serial-number.jam',
    ],
  },
  'avalon-sector': {
    hints: [[], [], asScript],
    errors: [
      meet(`bus: ${STORE}`, /"unprotect 2"/),
      meet(`bus: unprotect 2; ${STORE}`, /Erase its page first/),
      meet(`bus: unprotect 2; erase page UFM0; poll; ${STORE}`, /End with "protect all"/),
      `bus: unprotect 2; erase sector UFM0; poll; ${STORE}; protect all`,
    ],
  },
  'ten-year-counter': {
    hints: [[], [], [counts(0, 0x200)]],
    errors: [
      meet(counts(), /Word 0x0 was not erased.*Erase its page first/),
      meet(counts(0), /Word 0x200 was not erased.*Erase its page first/),
      counts(0, 0x200),
    ],
  },
  'first-update': {
    hints: [[], [], asCommand],
    errors: [
      `${FIELD.update} --no-reboot`,
      meet('bus: dual write 1 2; dual poll; dual write 0 1', /Write 3 to override it/),
      meet('bus: dual write 1 3; dual write 0 1', /Put "dual poll" first/),
      FIELD.handOver,
    ],
  },
  'update-falls-back': {
    hints: [asCommand, asScript, asScript, asCommand],
    errors: [
      meet('update board download.rpd', /it is damaged.*Mend the file, and update again/),
      meet('bus: dual read 5', /Put "dual write 2 2" and "dual poll" before the read/),
      meet('bus: dual write 2 2; dual poll; dual read 5', /0x00000044/),
      FIELD.logCause,
      'update board v2.pof',
    ],
  },
  'watchdog-loop': {
    hints: [asScript, asCommand, asScript],
    errors: [
      meet('bus: wait 5s', /each must keep restarting it with "dual write 0 2"/),
      'bench power cycle',
      FIELD.loop(30),
    ],
  },
  'no-hardware': {
    hints: [[], ['bench cable plug-in', PGM]],
    errors: [meetAndFollow(PGM, /unplugged/), PGM],
  },
  'cable-in-use': {
    hints: [[PGM], ['bench cable close-other', PGM]],
    errors: [meetAndFollow(PGM, /Another program/), PGM],
  },
  'empty-chain': {
    hints: [[], ['bench power on', PGM, 'bench cable reseat', PGM]],
    errors: [meetAndFollow(PGM, /no power/), meetAndFollow(PGM, /plug is loose/), PGM],
  },
  'fails-midway': {
    hints: [
      [PGM, PGM],
      ['jtagconfig --setparam 1 JtagClock 6M', PGM],
    ],
    errors: [meetAndFollow(PGM, /Lower TCK/), PGM],
  },
  'wrong-id-code': {
    hints: [['pgm -o pv;demo.pof'], ['pgm -a', 'pgm -o pv;demo-a.pof', 'pgm -o pv;demo-b.pof']],
    errors: [meet('pgm -o pv;demo.pof', /Use a file built for 10M16/), 'pgm -o pv;demo-b.pof'],
  },
  'wrong-place': {
    hints: [['pgm -a'], [`${PGM}@2`]],
    errors: [meet(PGM, /write @2 after its name/), `${PGM}@2`],
  },
  'lost-calibration': {
    hints: [
      ['program board top.pof --sections CFM0 --dry-run'],
      [],
      [
        'read board -o saved.pof',
        PGM,
        'convert saved.pof --section UFM -o saved.hex',
        'program board saved.hex',
      ],
    ],
    errors: [
      meet('verify board top.pof', OTHER_IMAGE),
      'read board -o saved.pof',
      meet('program board top.pof --sections CFM0', /That includes UFM/),
      'convert saved.pof --section UFM -o saved.hex',
      'program board saved.hex',
    ],
  },
  'gone-after-power-off': {
    hints: [['bench power cycle'], [PGM]],
    errors: [
      meet('verify board top.pof', OTHER_IMAGE),
      'read board -o saved.pof',
      'program board top.pof --sections CFM0',
    ],
  },
  'svf-wipes': {
    hints: [[], ['program board font.pof --sections UFM --svf ufm.svf', 'jtag play board ufm.svf']],
    errors: [
      meet('verify board font.pof --sections UFM', UFM_DIFFERS),
      'program board font.pof --sections UFM',
      'convert font.pof --section UFM -o ufm.svf',
      'jtag play board ufm.svf',
    ],
  },
  'old-design-runs': {
    hints: [['verify board top.pof --real-time-isp'], ['bench power cycle']],
    errors: [
      meet('blank-check board --real-time-isp', /no fault: leave Blank-Check out/),
      'bench power cycle',
    ],
  },
  'update-never-runs': {
    hints: [[], [], update('update.rpd')],
    // The file's image is not wanted.
    errors: [meet('verify board factory.pof', OTHER_IMAGE), ...update('update.rpd')],
  },
  'three-rpd-files': {
    hints: [[], [], update('new_cfm1_auto.rpd')],
    errors: [
      'convert factory.pof --cfm1 new_cfm1_auto.rpd -o mended.pof',
      meet('verify board mended.pof', /save the device with Examine and then program CFM1/),
      'read board -o saved.pof',
      'program board mended.pof --sections CFM1',
    ],
  },
  'cfm0-only-recovery': {
    hints: [
      (hint) => asScript(hint.replace('"CFM0 only"', '')),
      asCommand,
      asScript,
      (hint) => ['bench power cycle', ...asScript(hint)],
    ],
    errors: [
      meet(FIELD.handOver, /only partly written/),
      meet(FIELD.update, /must restart it at least every 105\.2 s/),
      meet(`${FIELD.hang}; dual write 2 0xF; dual poll; dual read 5`, /0x00000041/),
      'bench power cycle',
      FIELD.handOver,
    ],
  },
  'empty-ufm': {
    hints: [['verify board top.pof'], ['convert top.pof --ufm font.hex -o both.pof', 'pgm -o pv;both.pof']],
    errors: [meet('verify board font.hex', UFM_DIFFERS), 'program board font.hex'],
  },
  'wrong-variant': {
    hints: [['device list'], ['bench chain rev-b', PGM]],
    errors: [
      meet(PGM, /a compact part lacks features of the analog one/),
      'bench chain rev-c',
      meet(PGM, /a compact part lacks/),
      'bench chain rev-b',
      PGM,
    ],
  },
  'write-fails': {
    hints: [
      [],
      ['bus run board driver.bus'],
      [
        'bus: csr write control 0x3F700000; poll; csr write control 0x3F7FFFFF; write 0x10 0xCAFE; poll; protect all',
      ],
    ],
    errors: [
      meet('bus run board driver.bus', /"unprotect 1"/),
      meet('bus: unprotect 1; write 0x10 0xCAFE; poll', /End with "protect all"/),
      'bus: protect all',
    ],
  },
  'locked-out': {
    hints: [
      ['inspect release.pof', 'inspect debug.pof'],
      ['erase board', 'pgm -o pv;debug.pof'],
    ],
    errors: [
      meet('pgm -o v;release.pof', /Program the whole flash.* from a file without Verify Protect/),
      'pgm -o pv;debug.pof',
    ],
  },
  'false-alarm': {
    hints: [['verify board top.pof'], ['verify board top.pof --sections CFM0']],
    errors: [
      meet('pgm -o vb;top.pof', /no fault: leave Blank-Check out/),
      meet('pgm -o v;top.pof', /no fault: verify the CFM alone/),
      'verify board top.pof --sections CFM0',
    ],
  },
  'one-bad-board': {
    hints: [['wear logger-1'], ['bench chain logger-2', PGM]],
    errors: [meet(PGM, /put another device on the chain in its place/), 'bench chain logger-2', PGM],
  },
};

async function verdictAfter(id, steps) {
  const { asTyped, run, verdict } = await beginAttempt(id);
  for (const step of steps) {
    const { printed } = await run(step.command ?? step);
    if (step.advice) expect(printed).toMatch(step.advice);
    if (step.isQuoted) await followAdvice(printed, step.command.split(' '), asTyped);
  }
  return verdict();
}

it('follows the advice of every exercise', () => {
  expect(Object.keys(ADVICE)).toEqual(EXERCISE_IDS);
});

describe.each(EXERCISES)('$id', ({ id, hints }) => {
  it('is passed by doing what its hints say', async () => {
    expect(ADVICE[id].hints).toHaveLength(hints.length);
    const steps = ADVICE[id].hints.flatMap((said, index) =>
      Array.isArray(said) ? said : said(hints[index]),
    );
    expect(await verdictAfter(id, steps)).toMatchObject({ state: 'passed', unmet: [] });
  });

  it('is passed by doing what its errors say', async () => {
    expect(await verdictAfter(id, ADVICE[id].errors)).toMatchObject({ state: 'passed', unmet: [] });
  });
});
