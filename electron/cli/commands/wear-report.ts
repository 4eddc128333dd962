import type { Command } from 'commander';
import { printable } from '@shared/base/names';
import { reportFormatOf } from '@shared/features/report/report';
import { define } from '../options';
import type { Session } from '../session';

async function writeReport(session: Session, name: string, output: string): Promise<void> {
  const { enduranceReport } = await import('@shared/features/endurance/report');
  const format = reportFormatOf(output);
  const wear = session.service.devices.withHistory(name);
  const report = enduranceReport(wear);
  const { reportFile } = await import('@shared/features/report/report-file');
  session.outputs.write({ path: output, encode: () => reportFile(report, format) });
  session.print({ device: wear.device.name, output, format }, () => [`Wrote ${printable(output)}.`]);
}

export function addReportCommand(endurance: Command, session: Session): void {
  define(
    endurance,
    'report <device>',
    "write a device's wear and the retention curve to a file",
    'ufm endurance report board -o wear.html',
  )
    .requiredOption('-o, --output <file>', 'an .html page with its plots, or a .csv')
    .action((device: string, { output }: { output: string }) => writeReport(session, device, output));
}
