import { utf8Of } from '../../base/bytes';
import { csvFile } from './csv';
import { reportHtml } from './html';
import { reportRows, type Report, type ReportFormat } from './report';

export function reportFile(report: Report, format: ReportFormat): Uint8Array {
  return format === 'csv' ? csvFile(reportRows(report)) : utf8Of(reportHtml(report));
}
