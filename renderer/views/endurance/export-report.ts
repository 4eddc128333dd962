import { safeFileName } from '@shared/base/names';
import type { DeviceView } from '@shared/chip/device-view';
import { enduranceReport } from '@shared/features/endurance/report';
import type { ReportFormat } from '@shared/features/report/report';
import { saveAs } from '../../state/files';
import { api } from '../../state/service.svelte';
import { schemeTables } from './schemes/scheme-tables';

export async function exportReport(device: DeviceView | undefined, format: ReportFormat): Promise<void> {
  const wear = device
    ? { device, history: await api.devices.history(device.name, Number.MAX_SAFE_INTEGER) }
    : null;
  const report = enduranceReport(wear, schemeTables());
  const { reportFile } = await import('@shared/features/report/report-file');
  await saveAs({ name: `${safeFileName(report.title)}.${format}`, bytes: reportFile(report, format) });
}
