import { safeFileName } from '@shared/base/names';
import type { DeviceView } from '@shared/chip/device-view';
import { enduranceReport } from '@shared/features/endurance/report';
import { reportHtml } from '@shared/features/report/html';
import { reportRows, type ReportFormat } from '@shared/features/report/report';
import { saveAs } from '../../state/files';
import { api } from '../../state/service.svelte';
import { schemeTables } from './schemes/scheme-tables';

export async function exportReport(device: DeviceView | undefined, format: ReportFormat): Promise<void> {
  const wear = device
    ? { device, history: await api.devices.history(device.name, Number.MAX_SAFE_INTEGER) }
    : null;
  const report = enduranceReport(wear, schemeTables());
  const text =
    format === 'html'
      ? reportHtml(report)
      : (await import('csv-stringify/browser/esm/sync')).stringify(reportRows(report), {
          escape_formulas: true,
        });
  await saveAs({ name: `${safeFileName(report.title)}.${format}`, bytes: new TextEncoder().encode(text) });
}
