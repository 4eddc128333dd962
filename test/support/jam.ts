import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { JtagChain } from '@shared/routes/jtag/chain';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { newDevice } from './jobs';

export const readProgram = (path) => readPlayerFile(basename(path), readFileSync(path));

/** Plays a file to its end, or for so many slices. */
export function playInto(file, devices = [newDevice('10M08SA')], request = {}, slices = Infinity) {
  const chain = new JtagChain(devices);
  const [lines, exports] = [[], []];
  const console = { print: (line) => lines.push(line), export: (...pair) => exports.push(pair) };
  const end = file.start(chain, request, console).run(() => --slices <= 0);
  chain.settle();
  return { ...end, hasEnded: end !== null, lines, exports, chain, notices: chain.takeNotices() };
}
