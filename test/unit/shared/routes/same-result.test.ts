import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankWords, bytesOf, isBlank, wordsIn } from '@shared/chip/flash/words';
import { sectorsIn, sizeOf } from '@shared/chip/geometry';
import { standInImage } from '@shared/chip/image/stand-in';
import { sectionsOf } from '@shared/chip/modes';
import { parsePart, usableSectors } from '@shared/chip/part';
import { readFlashFile } from '@shared/formats/read-file';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { parseScript } from '@shared/routes/avalon/script';
import { BusSession } from '@shared/routes/avalon/session';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { ticksFor } from '@shared/routes/programmer/ticks';
import { svfOfPlan } from '@shared/routes/programmer/to-svf';
import { imageFor, pofWith } from '../../../support/bitstream';
import { writeLines } from '../../../support/bus-scripts';
import { playInto } from '../../../support/jam';
import { plan, previewPlan, programmedDevice, run } from '../../../support/jobs';
import { sha256 } from '../../../support/workspace';

const LAYOUTS = [
  ['10M02SC', 'single-compressed'],
  ['10M04SC', 'single-compressed'],
  ['10M04SC', 'single-uncompressed'],
  ['10M04SA', 'dual-compressed'],
  ['10M08SA', 'dual-compressed'],
  ['10M08SA', 'single-compressed-meminit'],
];

const design = fc.record({
  kind: fc.constantFrom('real', 'stand-in'),
  usercode: fc.nat(),
  flip: fc.option(fc.integer({ min: 700, max: 4000 }), { freq: 2 }),
});

function fileOf([code, mode], { kind, usercode, flip }, ufm) {
  const options = {
    usercode,
    compressed: !mode.includes('uncompressed'),
    memoryInit: mode.endsWith('meminit'),
  };
  const contents = sectionsOf(parsePart(code), mode).map((section) => {
    // The data ends with the UFM, which is where one in two pieces can go wrong.
    if (section.name === 'UFM')
      return ['UFM', Uint32Array.from([...ufm, ...blankWords(sizeOf(section) - 2 * ufm.length), ...ufm])];
    const image = kind === 'real' ? imageFor(code, options) : standInImage(section.length, usercode);
    if (flip && section.name === 'CFM0') image[flip] ^= 1;
    return [section.name, image];
  });
  return readFlashFile('top.pof', pofWith(code, mode, Object.fromEntries(contents)));
}

function playJob(device, file, ticks) {
  return (
    playInto(readPlayerFile('job.svf', svfOfPlan(plan(device, file, ticks)).bytes), [device]).exitCode === 0
  );
}

/** As firmware would do it: erase the sectors of each section, then write them. */
function runOverBus(device, file, names, operation) {
  const { part, flash } = device;
  const access = Object.fromEntries(usableSectors(part).map(({ name }) => [name, 'read-write']));
  const session = new BusSession(device, coreParameters(part, { mode: file.modes[0], access }));
  const sectors = file.sections
    .filter(({ name }) => names.includes(name))
    .flatMap((section) => sectorsIn(flash.geometry, section));
  const writes = (sector) => {
    const words = wordsIn(file.words, sector);
    const { start } = session.core.map.sectors.find((each) => each.sector === sector.name);
    return [...words.keys()]
      .filter((at) => at % 512 === 0 && !isBlank(words.subarray(at, at + 512)))
      .flatMap((at) => writeLines(start + at, words.subarray(at, at + 512)));
  };
  const lines = [
    'unprotect all',
    ...sectors.flatMap(({ name }) => [`erase sector ${name}`, 'poll']),
    ...(operation === 'program' ? sectors.flatMap(writes) : []),
    'protect all',
  ];
  session.advance(session.begin(parseScript(lines.join('\n')), true), 'end');
}

function resultOf(device) {
  device.losePower();
  device.powerUp();
  const { words, erases } = device.flash;
  return { words: sha256(bytesOf(words)), erases: [...erases], running: device.running };
}

const job = fc.record({
  layout: fc.constantFrom(...LAYOUTS),
  before: design,
  after: design,
  ufm: fc.array(fc.nat(0xffffffff), { maxLength: 20 }),
  names: fc.subarray(['CFM0', 'CFM1', 'UFM'], { minLength: 1 }),
  operation: fc.constantFrom('program', 'program', 'erase'),
  wornPages: fc.array(fc.nat(), { maxLength: 3 }),
  configSel: fc.constantFrom(0, 1),
});

function setUp({ layout, before, after, ufm, wornPages, configSel }) {
  const device = programmedDevice(fileOf(layout, before, [1, 2, 3]));
  for (const page of wornPages) device.wearOut(page % device.flash.geometry.pages);
  device.connect({ powered: true, configSel });
  return { device, file: fileOf(layout, after, ufm) };
}

it('leaves the same flash, wear and design by the Programmer, its SVF, the bus and a rehearsal', async () => {
  await fc.assert(
    fc.property(job, (drawn) => {
      const { device, file } = setUp(drawn);
      const names = drawn.names.filter((name) => file.sections.some((section) => section.name === name));
      fc.pre(names.length > 0);
      const ticks = ticksFor([drawn.operation], names);
      const [bySvf, byBus] = [device.copy(), device.copy()];
      const [preview] = previewPlan(plan(device, file, ticks));
      run(device, file, ticks);
      playJob(bySvf, file, ticks);
      runOverBus(byBus, file, names, drawn.operation);

      const result = resultOf(device);
      expect(resultOf(bySvf)).toEqual(result);
      expect(resultOf(byBus)).toEqual(result);
      expect(preview.bootsAfter).toBe(result.running?.source ?? null);
    }),
    { numRuns: 40 },
  );
});

// The bus cannot reach the ICB.
it('does so for the whole chip by the Programmer and its SVF, which also fail alike', async () => {
  await fc.assert(
    fc.property(job, (drawn) => {
      const { device, file } = setUp(drawn);
      const ticks = ticksFor(drawn.operation === 'erase' ? ['erase'] : ['program', 'verify']);
      const bySvf = device.copy();
      const { ok } = run(device, file, ticks);
      expect([ok, playJob(bySvf, file, ticks)]).toEqual([drawn.wornPages.length === 0, ok]);
      expect(resultOf(bySvf)).toEqual(resultOf(device));
    }),
    { numRuns: 25 },
  );
});
