// Usage: seed, cases for each parser, seconds for each parser, a folder to work in. Prints a line of JSON for each parser.
import { ftruncateSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { UfmError } from '@shared/base/errors';
import { mutated } from '../mutate';
import { parsers } from '../parsers';
import { randomFrom } from '../random';

const MAX_CPU_SECONDS = 10;
const [seed, cases, seconds] = process.argv.slice(2, 5).map(Number);
const folder = process.argv[5];
const lastInput = openSync(join(folder, 'last-input'), 'w');

for (const { name, seeds, parse, mutate = mutated, cost = 1 } of parsers(folder)) {
  const random = randomFrom(seed);
  const tally = { name, read: 0, refused: 0, slowestSeconds: 0, faults: {} };
  for (let run = 0, end = Date.now() + seconds * 1000; run < cases / cost && Date.now() < end; run++) {
    const bytes = mutate(seeds[run % seeds.length], random);
    // Should the process hang or run out of memory, this is the input that did it.
    writeSync(lastInput, bytes, 0, bytes.length, 0);
    ftruncateSync(lastInput, bytes.length);
    const start = process.cpuUsage();
    let fault;
    try {
      parse(bytes);
      tally.read++;
    } catch (error) {
      if (error instanceof UfmError) tally.refused++;
      else fault = String(error.stack).split('\n').slice(0, 3).join('');
    }
    const taken = process.cpuUsage(start).user / 1e6;
    tally.slowestSeconds = Math.max(tally.slowestSeconds, taken);
    if (taken > MAX_CPU_SECONDS) fault = 'too slow';
    if (fault && !(fault in tally.faults))
      writeFileSync((tally.faults[fault] = join(folder, `${run}.${name}`)), bytes);
  }
  writeSync(1, `${JSON.stringify(tally)}\n`);
}
