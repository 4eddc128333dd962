import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { blankDevice } from '@shared/chip/device';
import { parsePart } from '@shared/chip/part';
import { readFlashFile } from '@shared/formats/read-file';
import { planJob } from '@shared/routes/programmer/plan';
import { previewsOf } from '@shared/routes/programmer/preview';
import { Rehearsal } from '@shared/routes/programmer/rehearsal';
import { JobRun } from '@shared/routes/programmer/run';
import { fixture } from './files';

export const readPath = (path, options?) => readFlashFile(basename(path), readFileSync(path), options);
export const readText = (name, text, options?) => readFlashFile(name, Buffer.from(text), options);
export const samplePof = (name) => readPath(fixture(`pof/${name}.pof`));
export const newDevice = (code, mode = 'single-uncompressed', seed = 1) =>
  blankDevice('board', parsePart(code), mode, seed);

export function plan(device, file, ticks, settings = {}) {
  const rows = [{ partName: (file?.part ?? device.part).name, file, ticks }];
  return planJob({
    rows,
    devices: [device],
    powered: true,
    tckHz: 6e6,
    timing: 'max',
    realTimeIsp: false,
    ...settings,
  });
}

export const begin = (planned) => new JobRun(planned, () => new Date(2022, 1, 11, 14, 19, 54));

export function run(device, file, ticks, settings = {}) {
  const job = begin(plan(device, file, ticks, settings));
  job.advanceTo(Infinity);
  return job.report();
}

export function programmedDevice(file) {
  const device = newDevice(file.part.code);
  run(device, file, { file: ['program'] });
  return device;
}

export function previewPlan(planned) {
  const rehearsal = new Rehearsal(planned, planned.request.faults ?? {});
  rehearsal.advanceTo(Infinity);
  return previewsOf(rehearsal);
}
