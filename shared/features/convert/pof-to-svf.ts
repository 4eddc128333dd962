import { DEFAULT_TCK_HZ } from '../../bench/cables';
import { blankDevice } from '../../chip/device';
import type { SectionName } from '../../chip/modes';
import type { Pof } from '../../formats/pof';
import { planJob } from '../../routes/programmer/plan';
import { ticksFor } from '../../routes/programmer/ticks';
import { svfOfPlan } from '../../routes/programmer/to-svf';

export interface SvfSettings {
  tckHz?: number;
  realTimeIsp?: boolean;
  operations?: ('program' | 'verify' | 'blank-check')[];
}

/** The job of a Programmer row with these ticks: on the file's line, or on one section alone. */
export function svfOfPof(
  pof: Pof,
  section: SectionName | undefined,
  settings: SvfSettings = {},
): ReturnType<typeof svfOfPlan> {
  const { tckHz = DEFAULT_TCK_HZ, realTimeIsp = false, operations = ['program', 'verify'] } = settings;
  // A device that already has the file's ICB, so that a tick on one section does not grow into a full erase.
  const device = blankDevice('The device', pof.part, pof.modes[0]);
  device.flash.program(0, pof.words.subarray(0, device.flash.geometry.pageWords));
  device.configuration.options = pof.options;
  device.running = { source: 'CFM0', outdated: false };
  const file = { ...pof, kind: 'pof' as const, name: 'The file', warnings: [], crc: 0 };
  const rows = [{ partName: pof.part.name, file, ticks: ticksFor(operations, section && [section]) }];
  return svfOfPlan(planJob({ rows, devices: [device], powered: true, tckHz, timing: 'max', realTimeIsp }));
}
