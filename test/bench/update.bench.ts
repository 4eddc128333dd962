import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Device } from '@shared/chip/device';
import { FlashArray } from '@shared/chip/flash/flash-array';
import { parsePart } from '@shared/chip/part';
import { practicePof } from '@shared/features/examples/examples';
import { planUpdate } from '@shared/features/update/plan';
import { PowerCutSweep } from '@shared/features/update/power-cuts';
import { UpdateRun } from '@shared/features/update/run';
import { corpusFile, ROOT } from '../support/files';
import { programmedDevice, readPath } from '../support/jobs';
import { ratio, scratchFolder, timeInTurns } from './measure';
import { peakMemory, timeProcesses } from './processes';

const BOOTS = 20;

function finished(run) {
  run.advanceTo(Infinity);
  return run.report();
}

async function* figuresOf(kind: string, path: string) {
  const file = readPath(path);
  const device = programmedDevice(file);
  device.connect({ powered: true, configSel: 1 });
  const plan = planUpdate(device, { file, from: 'CFM0', reboots: false });

  const ufm = [join(ROOT, 'bin/ufm.js'), '--library', join(scratchFolder(), 'library.db')];
  const update = [...ufm, 'update', 'board', path];
  execFileSync(process.execPath, [...ufm, 'device', 'create', 'board', '--part', file.part.code]);
  execFileSync(process.execPath, [...ufm, 'program', 'board', path]);
  const { deviceSeconds } = JSON.parse(execFileSync(process.execPath, [...update, '--json']).toString());
  const [ms] = timeProcesses(Array(7).fill([[process.execPath, ...update]]));
  yield {
    what: `ufm update of a 10M50 (${kind}), of its device time`,
    value: ms / 10 / deviceSeconds,
    unit: '%',
    target: 2,
    detail: `${((deviceSeconds * 1000) / ms).toFixed(0)} times as fast: ${ms.toFixed(0)} ms for ${deviceSeconds.toFixed(1)} s`,
  };

  // A device that has not looked at its images yet, as after any write to them.
  const flash = FlashArray.from(device.flash);
  const boots = () => {
    for (let boot = 0; boot < BOOTS; boot++) new Device(device.state, flash).powerUp();
  };
  const sweep = () => finished(new PowerCutSweep(device, plan));
  const [sweepMs, updateMs, bootsMs] = await timeInTurns(
    5,
    sweep,
    () => finished(new UpdateRun(device.copy(), plan)),
    boots,
  );
  const { cuts } = sweep();
  yield ratio(
    `Its ${cuts} cuts, against an update and as many boots`,
    [sweepMs, updateMs + (cuts * bootsMs) / BOOTS],
    2,
  );
  yield peakMemory('The peak memory of --power-cuts', [...update, '--power-cuts'], 300);
}

export default async function* figures() {
  const standIn = join(scratchFolder(), 'dual.pof');
  writeFileSync(standIn, practicePof(parsePart('10M50DA'), 'dual-compressed', new Uint32Array()));
  yield* figuresOf('stand-in', standIn);
  const real = corpusFile('dual-10m50.pof');
  if (existsSync(real)) yield* figuresOf('real', real);
  else console.log('Skipped: the update with a real 10M50 file, which is not on this machine.');
}
