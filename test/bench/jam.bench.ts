import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, corpusFile } from '../support/files';
import { ratio, scratchFolder } from './measure';
import { peakMemory, timeProcesses } from './processes';

const FILES = {
  'a direct .jam': 'jtag-aero-top.jam',
  'a helper .jam': 'jtag-aero-helper.jam',
  'a .jbc': 'jtag-servant-hello.jbc',
};

export default function* figures() {
  const ufm = [join(ROOT, 'bin/ufm.js'), '--library', join(scratchFolder(), 'library.db'), '--json'];
  const run = (args: string[]) => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  run([...ufm, 'device', 'create', 'board', '--part', '10M08SA']);
  for (const [what, name] of Object.entries(FILES)) {
    if (!existsSync(corpusFile(name))) {
      console.log(`Skipped ${what}: ${name} is not in the corpus.`);
      continue;
    }
    const play = [...ufm, 'jtag', 'play', 'board', corpusFile(name)];
    const [wallMs] = timeProcesses(Array(3).fill([[process.execPath, ...play]]));
    yield ratio(
      `10M08 PROGRAM by ${what}, against device time`,
      [wallMs, 1000 * run(play).deviceSeconds],
      0.1,
    );
    yield peakMemory(`Peak memory for ${what}`, play, 300);
  }
}
