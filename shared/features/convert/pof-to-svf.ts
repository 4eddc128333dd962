import { DEFAULT_TCK_HZ } from '../../bench/cables';
import { blankDevice } from '../../chip/device';
import { wordsIn } from '../../chip/flash/words';
import { icbWithoutImage } from '../../chip/icb';
import { DEFAULT_MODE, type SectionName } from '../../chip/modes';
import type { Pof } from '../../formats/pof';
import type { SofFile } from '../../formats/read-file';
import type { Plan, Step } from '../../routes/programmer/job';
import { planJob } from '../../routes/programmer/plan';
import { ticksFor, type Operation } from '../../routes/programmer/ticks';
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
  device.program(0, wordsIn(pof.words, device.flash.geometry.icb));
  device.programHiddenBits(pof);
  // Real-time ISP needs some design to be running.
  device.runFromSram(null);
  const file = { ...pof, kind: 'pof' as const, name: 'The file', warnings: [], crc: 0 };
  const rows = [{ partName: pof.part.name, file, ticks: ticksFor(operations, section && [section]) }];
  return svfOfPlan(planJob({ rows, devices: [device], powered: true, tckHz, timing: 'max', realTimeIsp }));
}

/** As Quartus makes it: before the design goes into the SRAM, the whole flash is erased and given an ICB with no image. */
export function svfOfSof(
  sof: SofFile,
  { tckHz = DEFAULT_TCK_HZ }: SvfSettings = {},
): ReturnType<typeof svfOfPlan> {
  const device = blankDevice('The device', sof.part, DEFAULT_MODE);
  const { geometry } = device.flash;
  const planFor = (file: SofFile | null, operation: Operation): Plan => {
    const rows = [{ partName: sof.part.name, file, ticks: ticksFor([operation]) }];
    return planJob({ rows, devices: [device], powered: true, tckHz, timing: 'max', realTimeIsp: false });
  };
  const [enter, erase, leave] = planFor(null, 'erase').steps;
  const icb: Step = {
    ...erase,
    operation: 'program',
    section: 'ICB',
    range: geometry.icb,
    data: icbWithoutImage(geometry),
  };
  const load = planFor(sof, 'program');
  return svfOfPlan({ ...load, steps: [enter, erase, icb, leave, ...load.steps] });
}
