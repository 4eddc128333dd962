import { UfmError } from '@shared/base/errors';
import { matchName } from '@shared/base/names';
import { DEFAULT_TCK_HZ } from '@shared/bench/cables';
import type { Device } from '@shared/chip/device';
import { findSection, isImageName, SECTION_NAMES, type SectionName } from '@shared/chip/modes';
import type { ContentFile, PofFile } from '@shared/formats/read-file';
import type { JobSettings } from '@shared/routes/programmer/job';
import { sectionsOfFile } from '@shared/routes/programmer/row-file';
import { ticksFor, type Operation } from '@shared/routes/programmer/ticks';
import type { JobOrder } from './jobs';

export interface DeviceJob extends Partial<JobSettings> {
  device: string;
  operations: Operation[];
  file?: PofFile | ContentFile;
  /** Names as the user typed them. Without any, the job concerns the whole flash. */
  sections?: string[];
}

function lineNamed(text: string, device: Device, file: DeviceJob['file']): SectionName {
  const name = matchName(SECTION_NAMES, text) ?? null;
  // The plan can best say why a file of contents is no image for that section.
  if (file && file.kind !== 'pof' && isImageName(name)) return name;
  const offered = file ? sectionsOfFile(file, device.sections) : device.sections;
  return findSection(offered, text, file?.name ?? device.name).name;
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
      const lines = sections?.map((text) => lineNamed(text, device, file));
      const partName = (file?.kind === 'pof' ? file : device).part.name;
      return [{ partName, file: file ?? null, ticks: ticksFor(operations, lines) }];
    },
  };
}
