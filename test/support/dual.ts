import { DEFAULT_OPTIONS } from '@shared/chip/options';
import { parsePart } from '@shared/chip/part';
import { practicePof } from '@shared/features/examples/examples';
import { readFlashFile } from '@shared/formats/read-file';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { parseScript } from '@shared/routes/avalon/script';
import { BusSession } from '@shared/routes/avalon/session';
import { programmedDevice } from './jobs';

export function designFile({ part = '10M08SA', mode = 'dual-compressed', design = 2, ...options } = {}) {
  const bytes = practicePof(parsePart(part), mode, new Uint32Array(), design, {
    ...DEFAULT_OPTIONS,
    ...options,
  });
  return readFlashFile(`design-${design}.pof`, bytes);
}

/** Just after power-up. Each image in `corrupt` has one word cleared. */
export function dualBoard({ pin = 0, corrupt = [], ...made } = {}) {
  const device = programmedDevice(designFile({ watchdog: 0xfff, ...made }));
  for (const image of corrupt) device.programWord(device.sections[image].start + 100, 0);
  device.connect({ powered: true, configSel: pin });
  device.losePower();
  device.powerUp();
  return device;
}

/** Runs a script at 80 MHz, with every sector writable. */
export function runOn(device, script, files = {}, sampler?) {
  const access = { CFM2: 'read-write', CFM1: 'read-write', CFM0: 'read-write' };
  const parameters = coreParameters(device.part, {
    mode: device.configuration.mode,
    clockMHz: 80,
    access,
    burstCount: 8,
  });
  const session = new BusSession(device, parameters, sampler);
  session.advance(session.begin(parseScript(script), true, new Map(Object.entries(files))), 'end');
  return session;
}
