import type { DeviceView } from '@shared/api/devices';
import { enduranceReport } from '@shared/endurance/report';
import { reportRows, type ReportFormat } from '@shared/report/report';
import { reportHtml } from '@shared/report/html';
import { safeFileName } from '@shared/text/names';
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
