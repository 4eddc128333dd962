import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadFactoryDesign } from '@shared/features/examples/factory-design';
import { BUS_EXAMPLES } from '@shared/routes/avalon/examples';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { parseScript } from '@shared/routes/avalon/script';
import { BusSession } from '@shared/routes/avalon/session';
import { WaveformRecorder } from '@shared/routes/avalon/waveform';
import { newDevice } from '../../../../support/jobs';

function run(script, part = '10M08SA', parameters = {}, stepSize = 'end') {
  const device = newDevice(part, parameters.mode);
  if (device.images.length > 1) loadFactoryDesign(device);
  const settings = coreParameters(device.part, parameters);
  const recorder = new WaveformRecorder(device.part, settings);
  const session = Object.assign(new BusSession(device, settings, recorder), { recorder });
  const begun = session.begin(parseScript(script), true);
  while (!begun.isOver) session.advance(begun, stepSize);
  return session;
}
const adviceOf = (session) => session.log.filter(({ kind }) => kind === 'advice');
const signal = (session, name) => session.recorder.waveform.signals.find((each) => each.name === name);
const firstHigh = (session, name) => signal(session, name).cycles[signal(session, name).values.indexOf(1)];
const exampleOf = (id) => BUS_EXAMPLES.find((example) => example.id === id);
const runExample = ({ script, part, parameters }, stepSize?) => run(script, part, parameters, stepSize);

describe('the examples', () => {
  it.each(BUS_EXAMPLES.filter(({ id, group }) => id !== 'mistakes' && group !== 'Remote update'))(
    '$title meets its expectations',
    (example) => {
      expect(adviceOf(runExample(example))).toEqual([]);
    },
  );

  it.each([
    ['switch-images', 4],
    ['fall-back', 5],
    ['dropped-writes', 2],
  ])('%s ends with msm_cs %i', (id, state) => {
    expect(runExample(exampleOf(id)).dual.msm_cs).toBe(state);
  });

  it('cover Figures 6 to 20 and sections 4.2.1 to 4.2.7', () => {
    for (let figure = 6; figure <= 20; figure++) expect(exampleOf(`figure-${figure}`)).toBeDefined();
    for (let section = 1; section <= 7; section++) expect(exampleOf(`4.2.${section}`)).toBeDefined();
  });

  it.each([
    ['figure-10', 9],
    ['figure-11', 10],
    ['figure-12', 26],
  ])('%s has its first data in cycle %i', (id, latency) => {
    const session = runExample(exampleOf(id));
    expect(firstHigh(session, 'avmm_data_readdatavalid') - firstHigh(session, 'avmm_data_read')).toBe(
      latency,
    );
  });

  it('give the same waveform stepped by cycle, by transaction or not at all', () => {
    for (const id of ['figure-9', 'figure-13']) {
      const [whole, ...stepped] = ['end', 'transaction', 'cycle'].map(
        (stepSize) => runExample(exampleOf(id), stepSize).recorder.waveform,
      );
      expect(stepped).toEqual([whole, whole]);
    }
  });

  it('draw advice for each of the five mistakes', () => {
    expect(adviceOf(runExample(exampleOf('mistakes'))).map(({ text }) => text)).toEqual([
      expect.stringContaining('UFM1 is write-protected'),
      expect.stringContaining('now holds 0x000000FF instead of 0x00FF00FF'),
      expect.stringContaining('byte 0x8000 is word 0x2000'),
      expect.stringContaining('while the core was busy'),
      expect.stringContaining('left off for UFM1'),
    ]);
  });
});

it('reads back what it wrote on every kind of core', async () => {
  const kinds = fc.constantFrom(
    ['10M02SC', {}],
    ['10M04SA', { burstMode: 'wrapping' }],
    ['10M25DA', { interface: 'serial' }],
    ['10M50DA', { clockMHz: 5 }],
  );
  await fc.assert(
    fc.property(kinds, fc.nat(1500), fc.nat(0xffffffff), ([part, parameters], address, word) => {
      const session = run(
        `unprotect 1\nwrite ${address} ${word}\nread ${address}\nexpect ${word}\nprotect all`,
        part,
        parameters,
      );
      expect(session.device.flash.words[session.device.flash.geometry.sectors[0].start + address]).toBe(word);
    }),
    { numRuns: 20 },
  );
});

it('keeps a 350 ms erase in a few dozen changes', () => {
  const { cycles, signals } = runExample(exampleOf('4.2.5')).recorder.waveform;
  expect(cycles).toBeGreaterThan(0.35 * 116e6);
  expect(signals.flatMap(({ values }) => values).length).toBeLessThan(80);
});

it.each([
  ['write 0 1 burstcount 2', 'burstcount must be 1'],
  ['write 0x2000 1', 'CFM2 is read-only'],
  ['erase sector 6', 'IDs of this core are 1 to 3'],
  ['read 0\nread 4\nread 8', 'go up by 4'],
  ['erase page 0\nwait 1000000\nreset', 'cut off by the reset'],
])('explains %j', (script, advice) => {
  expect(adviceOf(run(`unprotect all\n${script}`))[0].text).toContain(advice);
});

it.each([
  ['read', 1, 'Write "read ADDRESS"'],
  ['\n\nraed 0', 3, '"raed" is not a command'],
  ['read 0xG', 1, 'not a number'],
  ['write 0 0x100000000', 1, 'does not fit in 32 bits'],
  ['read 0\nrepeat 2\nread 0', 2, 'has no "end"'],
  ['end', 1, 'has no "repeat"'],
  ['repeat 2\n'.repeat(9), 9, 'at most 8 deep'],
  ['repeat 4000\nrepeat 4000\npoll\nend\nend', 2, 'at most 10,000,000 lines'],
  ['read 0\nexpect 1', 2, 'expected 0x00000001, but read 0xFFFFFFFF'],
  ['burst 0 4', 1, '1 to 2 words'],
  ['read CFM0', 1, 'no visible CFM0'],
])('refuses %j at line %i', (script, line, message) => {
  expect(() => run(script)).toThrow(
    expect.objectContaining({ line, message: expect.stringContaining(message) }),
  );
});

it('takes any case, commas, spaces in sums and either comment', () => {
  const session = run(
    'UNPROTECT Ufm0 // open\r\n\r\nRepeat 2 AS i\r\n\tWrite UFM0 + i*2, 0xAB_CD+i, 7 # two\r\nEND',
  );
  const { flash } = session.device;
  expect([...flash.read({ start: flash.geometry.sectors[1].start, length: 4 })]).toEqual([
    0xabcd, 7, 0xabce, 7,
  ]);
});
