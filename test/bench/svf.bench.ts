import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parsePart } from '@shared/chip/part';
import { svfOfPof } from '@shared/features/convert/pof-to-svf';
import { assembleImage } from '@shared/formats/flash-image';
import { ROOT } from '../support/files';
import { ratio, scratchFolder } from './measure';
import { timeProcesses } from './processes';

function openocd(svf: string) {
  const lines = [
    ...['gdb', 'tcl', 'telnet'].map((port) => `${port}_port disabled`),
    'adapter driver dummy',
    'adapter speed 6000',
    'jtag newtap max10 tap -irlen 10',
    'init',
    // With no chip, each wait and each TDO would print an error, and slow the baseline severalfold.
    'runtest 1',
    'debug_level -1',
    `svf -quiet -nil -ignore_error {${svf}}`,
    'shutdown',
  ];
  return ['openocd', ...lines.flatMap((line) => ['-c', line])];
}

export default async function* figures() {
  for (const part of ['10M08SA', '10M50DA'].map(parsePart)) {
    const folder = scratchFolder();
    const svf = join(folder, 'full.svf');
    const data = Uint32Array.from({ length: 1 << 18 }, (_, index) => Math.imul(index + 1, 0x9e3779b1));
    writeFileSync(
      svf,
      svfOfPof(assembleImage(part, 'single-uncompressed', { UFM: data, CFM0: data }), undefined).bytes,
    );
    const ufm = [join(ROOT, 'bin/ufm.js'), '--library', join(folder, 'library.db')];
    execFileSync(process.execPath, [...ufm, 'device', 'create', 'board', '--part', part.code]);

    const times = timeProcesses(
      Array(5).fill([[process.execPath, ...ufm, 'jtag', 'play', 'board', svf], openocd(svf)]),
    );
    yield ratio(`A full ${part.density} SVF, ufm against openocd`, times, 1);
  }
}
