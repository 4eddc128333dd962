import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { ROOT } from './files';
import { ufmHere, workIn } from './in-process';
import { workspace } from './workspace';

/** The built-in exercises as their files have them, in their order. */
export const EXERCISES = readdirSync(`${ROOT}/exercises`).map((name) =>
  JSON.parse(readFileSync(`${ROOT}/exercises/${name}`, 'utf8')),
);
export const EXERCISE_IDS = EXERCISES.map(({ id }) => id);

export const PGM = 'pgm -o pv;top.pof';

/** Puts an .rpd into the factory file as its second image, and programs that. */
export const update = (rpd: string, options = '--sections CFM1') => [
  `convert factory.pof --cfm1 ${rpd} -o mended.pof`,
  `program board mended.pof ${options}`,
];

/** The steps of an update in the field, and of the exercises on it. */
export const FIELD = {
  update: 'update board v2_cfm1_auto.rpd',
  handOver: 'bus: dual write 1 3; dual poll; dual write 0 1',
  // Image 1 (msm_cs 4) was left by a CRC error (4).
  logCause: 'bus: unprotect UFM1; write UFM1 0x44; poll; protect all',
  // A 10M08 times out after 411 ms at the setting 0x010, and after 105.2 s at 0xFFF.
  drop: 'bus: wait 500ms',
  hang: 'bus: wait 106s',
  loop: (rounds: number, pause = '200ms') => `bus: repeat ${rounds}; dual write 0 2; wait ${pause}; end`,
};

/** Starts an exercise in a library of its own, and works in the folder of its files. `own` is a user's exercise. */
export async function beginAttempt(id: string, own?: object) {
  const { libraryPath, write } = workspace();
  const practice = async (...args) =>
    JSON.parse((await ufmHere(libraryPath, ['--json', 'practice', ...args])).stdout);
  const asTyped = (...args: string[]) => ufmHere(libraryPath, args);
  if (own) await practice('add', write('own.json', JSON.stringify({ id, ...own })));
  workIn((await practice('start', id)).folder);
  return {
    practice,
    asTyped,
    /** `bus:` runs what follows as a script. */
    run(command: string) {
      const script = /^bus: (.*)/.exec(command)?.[1];
      if (script) writeFileSync('mine.bus', script.replaceAll(';', '\n'));
      return asTyped('--practice', ...(script ? 'bus run board mine.bus' : command).split(' '));
    },
    async verdict() {
      const { state, checks } = await practice('check');
      const unmet = checks.filter(({ met }) => !met).map(({ label }) => label);
      return { state, unmet, told: checks.map(({ detail }) => detail).join(' ') };
    },
  };
}
