import { UfmError } from '@shared/base/errors';
import { DEFAULT_TCK_HZ } from '@shared/bench/cables';
import type { Device } from '@shared/chip/device';
import { findSection, ufmOf, type Section } from '@shared/chip/modes';
import type { ContentFile, PofFile } from '@shared/formats/read-file';
import type { JobSettings } from '@shared/routes/programmer/job';
import { ticksFor, type Operation } from '@shared/routes/programmer/ticks';
import type { JobOrder } from './jobs';

export interface DeviceJob extends Partial<JobSettings> {
  device: string;
  operations: Operation[];
  file?: PofFile | ContentFile;
  /** Names as the user typed them. Without any, the job concerns the whole flash. */
  sections?: string[];
}

function offeredSections(device: Device, file: DeviceJob['file']): readonly Section[] {
  if (file?.kind === 'pof') return file.sections;
  return file ? [ufmOf(device.sections)] : device.sections;
}

/** A job on one device alone, as if it were the only one on its chain. */
export function orderForDevice({
  device: name,
  operations,
  file,
  sections,
  ...settings
}: DeviceJob): JobOrder {
  if (sections?.length === 0) throw new UfmError('usage', 'No section is named. Use UFM, CFM0 or CFM1.');
  if (operations.includes('security') && (sections || file?.kind !== 'pof')) {
    throw new UfmError(
      'usage',
      'The security bit is set only with a whole .pof. Give one, and name no sections.',
    );
  }
  return {
    deviceNames: [name],
    tckHz: settings.tckHz ?? DEFAULT_TCK_HZ,
    timing: settings.timing ?? 'max',
    realTimeIsp: settings.realTimeIsp ?? false,
    rowsFor: ([device]) => {
      const offered = offeredSections(device, file);
      const lines = sections?.map((text) => findSection(offered, text, file?.name ?? device.name).name);
      const partName = (file?.kind === 'pof' ? file : device).part.name;
      return [{ partName, file: file ?? null, ticks: ticksFor(operations, lines) }];
    },
  };
}
