import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UfmError } from '@shared/base/errors';
import { loadFactoryDesign } from '@shared/features/examples/factory-design';
import { JtagChain } from '@shared/routes/jtag/chain';
import { readSvf } from '@shared/routes/jtag/svf/svf';
import { newDevice } from '../../../../support/jobs';

function play(text, devices = [newDevice('10M08SA')]) {
  const chain = new JtagChain(devices);
  const end = readSvf('t.svf', Buffer.from(text))
    .start(chain, {}, null)
    .run(() => false);
  chain.settle();
  return { ...end, chain, flash: devices[0].flash, notices: chain.takeNotices() };
}

const ENTER = 'FREQUENCY 1E6 HZ; SIR 10 TDI (2CC);';
/** Word 0x200, the first of UFM1, with its 23 bits reversed. */
const AT_UFM = 'SIR 10 TDI (203); SDR 23 TDI (002000);';
const programWord = (wait) => `${AT_UFM} SIR 10 TDI (2F4); SDR 32 TDI (00000001); RUNTEST ${wait};`;
const eraseUfm1 = (wait) => `SIR 10 TDI (203); SDR 23 TDI (7FFFF4); SIR 10 TDI (2F2); RUNTEST ${wait};`;
const LEAVE = 'SIR 10 TDI (201);';

describe('the TAP', () => {
  it.each([
    ['10M02SC', '031810DD'],
    ['10M04DA', '0310A0DD'],
    ['10M08SA', '031820DD'],
    ['10M50DA', '031050DD'],
  ])('of a %s selects IDCODE at reset, and passes TDI on behind it', (part, idcode) => {
    expect(play(`SDR 40 TDI (A5) TDO (A5${idcode});`, [newDevice(part)]).exitCode).toBe(0);
  });

  it('captures 155 into the IR where a design runs, and 151 where none does', () => {
    const running = newDevice('10M08SA');
    loadFactoryDesign(running);
    expect(play('SIR 20 TDI (FFFFF) TDO (54555);', [newDevice('10M08SA'), running]).exitCode).toBe(0);
  });

  it('acts only on the last opcode of those shifted through Pause-IR', () => {
    expect(
      play(`${ENTER} ENDIR IRPAUSE; SIR 10 TDI (3F2); SIR 10 TDI (3FF); RUNTEST 1 SEC;`).flash.erases[0],
    ).toBe(0);
  });

  it('makes the first bit shifted Avalon bit 31', () => {
    const { flash, notices } = play(ENTER + programWord('305 TCK') + LEAVE);
    expect([flash.words[0x200], notices]).toEqual([0x80000000, []]);
  });

  it('ignores a program outside ISP mode, and says so', () => {
    const { flash, notices } = play(programWord('1 SEC'));
    expect([flash.words[0x200], notices]).toEqual([0xffffffff, [expect.stringContaining('not in ISP mode')]]);
  });

  it('leaves a program unfinished after too short a wait', () => {
    const { flash, notices } = play(ENTER + programWord('30 TCK') + LEAVE);
    expect([0x80000000, 0xffffffff]).not.toContain(flash.words[0x200]);
    expect(notices).toEqual([expect.stringMatching(/word 0x00200 .* too short.* unfinished/)]);
  });

  it.each([
    ['350E-3 SEC', true],
    ['100000 TCK', false],
  ])('after an erase and RUNTEST %s, is blank: %s', (wait, isBlank) => {
    const { flash, notices } = play(ENTER + programWord('305 TCK') + eraseUfm1(wait) + LEAVE);
    expect(flash.words[0x200] === 0xffffffff).toBe(isBlank);
    expect([...flash.erases.subarray(0, 10)]).toEqual([0, 1, 1, 1, 1, 1, 1, 1, 1, 0]);
    expect(notices).toEqual(isBlank ? [] : [expect.stringMatching(/erasing UFM1 was too short: 100 ms/)]);
  });

  it.each([
    ['10M50DA', 0],
    ['10M08SA', 1],
  ])("of a %s answers the 8,885,296 bits of a 10M50's bitstream with exit code %i", (part, exitCode) => {
    const load =
      'SIR 10 TDI (002); SDR 8885296 TDI (0); SIR 10 TDI (004); SDR 1500 TDI (0) TDO (2000) MASK (2000);';
    expect(play(load, [newDevice(part)]).exitCode).toBe(exitCode);
  });

  it('hides a secured flash until it is cleared', () => {
    const device = newDevice('10M08SA');
    device.secure();
    const blankCheck = `${AT_UFM} SIR 10 TDI (205); SDR 32 TDI (0) TDO (FFFFFFFF);`;
    expect(play(ENTER + blankCheck, [device]).exitCode).toBe(1);
    expect(play(`${ENTER} SIR 10 TDI (3F2); RUNTEST 0.35 SEC; ${blankCheck}`, [device]).exitCode).toBe(0);
  });

  it('gives the same bits clocked one by one as shifted in bulk', async () => {
    await fc.assert(
      fc.property(
        fc.constantFrom(0x006, 0x004, 0x203, 0x3ff),
        fc.uint32Array({ minLength: 1, maxLength: 60 }),
        (opcode, words) => {
          const [bulk, single] = [0, 1].map(
            () => new JtagChain([newDevice('10M08SA'), newDevice('10M25DA')]),
          );
          for (const chain of [bulk, single]) {
            chain.beginScan('ir');
            chain.shift(Uint32Array.of(opcode * 1025), 20);
            chain.endScan(1);
            chain.beginScan('dr');
          }
          const out = new Uint32Array(words.length);
          for (let bit = 0; bit < words.length * 32; bit++) {
            out[bit >> 5] |= single.tdo << bit;
            single.clock(0, (words[bit >> 5] >>> bit) & 1);
          }
          const data = words.slice();
          bulk.shift(data, words.length * 32);
          expect([data, bulk.tckCycles]).toEqual([out, single.tckCycles]);
        },
      ),
      { numRuns: 30 },
    );
  });
});

describe('the SVF player', () => {
  it('shifts the header first, towards the devices nearest TDO', () => {
    const chain = ['10M02SC', '10M08SA', '10M16SA', '10M50DA'].map((part) => newDevice(part));
    const padding = 'HIR 20 TDI (FFFFF); HDR 2 TDI (0) TDO (0); TIR 10 TDI (3FF); TDR 1 TDI (0);';
    expect(play(`${padding} SIR 10 TDI (006); SDR 32 TDI (0) TDO (031820DD);`, chain).exitCode).toBe(0);
  });

  it('keeps TDI and MASK while the length stays, and forgets the mask when it changes', () => {
    const masked = 'SDR 32 TDI (0) TDO (000000DD) MASK (FF);\nSDR 32 TDO (FFFFFFDD);\n';
    expect(play(masked).exitCode).toBe(0);
    expect(play(`${masked}SDR 8 TDI (0);\nSDR 32 TDI (0) TDO (DD);`).problem.message).toMatch(
      /^t\.svf, line 4: TDO differs: expected 000000DD, found 031820DD.*IDCODE/,
    );
  });

  it.each([
    ['SIR 10 TDI (006);', 2, /for a chain of 1 device, not of 2/],
    ['HIR 10 TDI (3FF); TIR 10 TDI (3FF); SIR 10 TDI (006);', 1, /for a chain of 3 devices, not of 1/],
    ['SIR 8 TDI (FE);', 1, /had 8 bits.*another family/],
  ])('blames the chain for a mismatch after %s', (instruction, length, cause) => {
    const chain = Array.from({ length }, () => newDevice('10M08SA'));
    expect(play(`${instruction} SDR 32 TDI (0) TDO (09604093);`, chain).problem.message).toMatch(cause);
  });

  it('waits for the longer of clocks and time', () => {
    const { chain } = play('FREQUENCY 1.0e3 Hz; runtest idle 100 tck 2 sec maximum 3 sec endstate drpause;');
    expect(chain.seconds).toBeCloseTo(2, 1);
    expect(chain.tckCycles).toBe(5 + 1 + 100 + 4);
  });

  it('takes paths, comments inside values and UTF-16', () => {
    const text =
      'TRST OFF;\r\nSTATE IDLE DRSELECT DRCAPTURE DREXIT1 DRPAUSE; // paused\r\nSDR 32 TDI(0)SMASK(0)TDO(0318 ! half\r\n20dd);';
    expect(play(Buffer.from(`\uFEFF${text}`, 'utf16le')).exitCode).toBe(0);
  });

  it.each([
    ['SIR 10 TDI (400);', 'column 12: this value has 11 bits'],
    ['SIR 10;', 'expected TDI'],
    ['\nSIR 10 TDI (3G);', 'line 2, column 14: expected a hexadecimal digit'],
    ['SDR 32 TDI (00', 'cut off'],
    ['STATE DRSHIFT;', 'must end in'],
    ['STATE IDLE DRPAUSE;', 'no clock leads from IDLE to DRPAUSE'],
    ['SDR 67108865 TDI (0);', 'up to 67,108,864'],
    ['SDR 67108864 TDI (0);'.repeat(33), 'at most 2,147,483,648 bits'],
    ['PIO (HL);', 'not emulated'],
    ['! nothing', 'no SVF commands'],
  ])('refuses %j before it runs', (text, message) => {
    expect(() => readSvf('t.svf', Buffer.from(text))).toThrow(message);
  });

  it('gives a result or a clear error for any mutation', async () => {
    const sound =
      ENTER + programWord('305 TCK') + eraseUfm1('1 SEC') + 'HDR 1 TDI (1) TDO (0); STATE IRPAUSE;' + LEAVE;
    const edit = fc.tuple(
      fc.nat(sound.length),
      fc.nat(4),
      fc.constantFrom('', '(', ')', ';', '9E9', 'F', '!', ' ', '\0', '.'),
    );
    await fc.assert(
      fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
        try {
          const text = edits.reduce(
            (all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut),
            sound,
          );
          expect([0, 1]).toContain(play(text).exitCode);
        } catch (error) {
          expect(error).toBeInstanceOf(UfmError);
        }
      }),
    );
  });
});
