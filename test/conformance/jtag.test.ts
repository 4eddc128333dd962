import { existsSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UfmError } from '@shared/base/errors';
import { playerKindOf } from '@shared/formats/player-kind';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { corpusFile, manifest, referenceFile } from '../support/files';
import { playInto, readProgram } from '../support/jam';
import { newDevice, programmedDevice, readPath, run } from '../support/jobs';
import { sha256 } from '../support/workspace';

// Word addresses of a 10M08, which every real .jam and .jbc here is for.
const UFM1 = 0x200;
const CFM0 = 0xae00;

const real = manifest(referenceFile('corpus/jtag.json')).filter(({ kind }) => kind !== 'pof');
if (real.length === 0) it.skip('real JTAG files: their manifest is not on this machine', () => {});

for (const { name, kind, expect: expected } of real) {
  const path = corpusFile(name);
  const play = (device, request = {}) => playInto(readProgram(path), [device], request);

  describe.skipIf(!existsSync(path))(name, { timeout: 60_000 }, () => {
    it('is known by its content, and reads without a warning', () => {
      expect(playerKindOf('download', readFileSync(path))).toBe(kind);
      expect(readProgram(path)).toMatchObject({ warnings: [], devices: 1 });
    });

    if (kind === 'svf') {
      it('configures its part', () => {
        const device = newDevice(expected.part);
        expect(play(device)).toMatchObject({ exitCode: 0, notices: [] });
        expect(device.running?.source).toBe('SRAM');
      });
      return;
    }

    it('programs its part, which boots and verifies until a bit flips', () => {
      const device = newDevice(expected.part, 'dual-compressed');
      const { exitCode, notices, lines } = play(device);
      expect([exitCode, notices, lines.at(-1)]).toEqual([0, [], 'DONE']);
      expect(device.running?.source).toBe('CFM0');
      if (expected.sameBuildAs) {
        const pof = readPath(corpusFile(expected.sameBuildAs));
        expect(device.configuration.mode).toBe(programmedDevice(pof).configuration.mode);
        expect(run(device, pof, { file: ['verify'] }).ok).toBe(true);
      }
      expect(play(device, { action: 'verify' }).exitCode).toBe(0);
      expect(play(device, { action: 'blankcheck' }).exitCode).toBe(9);

      device.flash.words[CFM0 + 5] ^= 0x100;
      expect(play(device, { action: 'verify' })).toMatchObject({
        exitCode: 11,
        problem: {
          code: 'verify-failed',
          message: expect.stringMatching(/(line|offset) .*expected \w{8}, found \w{8}.*word 0x0AE05/),
        },
      });
    });

    it.each(['10M04SA', '10M08DA', '10M08SC', '10M50DA'])(
      'exits with 6 on a %s, and leaves it alone',
      (part) => {
        const device = newDevice(part, 'single-compressed');
        device.programWord(CFM0, 0);
        expect(play(device)).toMatchObject({
          exitCode: 6,
          problem: { message: expect.stringContaining(`found ${part}`) },
        });
        expect(device.flash.words[CFM0]).toBe(0);
      },
    );

    it('gives a result or a clear error, however its algorithm is mutated', async () => {
      const sound = readFileSync(path);
      const edit = fc.tuple(fc.integer({ min: sound.length - 60_000, max: sound.length - 1 }), fc.nat(127));
      await fc.assert(
        fc.property(edit, ([at, byte]) => {
          try {
            playInto(readPlayerFile(name, Buffer.from(sound).fill(byte, at, at + 1)), undefined, {}, 100);
          } catch (error) {
            expect(error).toBeInstanceOf(UfmError);
          }
        }),
        { numRuns: 10 },
      );
    });

    if (!expected.sameBuildAs) return;
    it("verifies the Programmer's work, and can rewrite the UFM alone", () => {
      const device = programmedDevice(readPath(corpusFile(expected.sameBuildAs)));
      const image = () => sha256(new Uint8Array(device.flash.words.slice(CFM0).buffer));
      const before = image();
      expect(play(device, { action: 'verify' })).toMatchObject({ exitCode: 0, notices: [] });

      const usesHelper = readProgram(path).notes.get('ALG_VERSION') === '68';
      device.programWord(UFM1, 0);
      const { exitCode, lines } = play(device, {
        defines: { DO_BYPASS_CFM: 1, ...(usesHelper && { DO_BYPASS_ICB: 1 }) },
      });
      expect([exitCode, device.flash.words[UFM1], image(), device.running?.source]).toEqual([
        0,
        0xffffffff,
        before,
        'CFM0',
      ]);
      expect(lines.join()).not.toMatch(/full-?chip/i);

      if (!usesHelper) return;
      // The trap of the newer algorithm: without DO_BYPASS_ICB the design is erased, and the file reports success.
      expect(play(device, { defines: { DO_BYPASS_CFM: 1 } }).exitCode).toBe(0);
      expect(device.running).toBeNull();
    });
  });
}
