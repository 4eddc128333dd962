import type { Command } from 'commander';
import { formatSeconds } from '@shared/base/figures';
import type { HistoryEntry } from '@shared/bench/report';
import { define, wholeNumber } from '../options';
import type { Session } from '../session';
import { table } from '../tables';
import { entryJson } from './entries';
import { printJob } from './jobs';

async function historyLines(jobs: HistoryEntry[], csv: boolean): Promise<string[]> {
  const rows = jobs.map(({ id, time, title, file, report, changedPages }) => [
    String(id),
    time,
    title,
    file ?? '',
    report.outcome,
    String(changedPages),
    csv ? report.deviceSeconds.toFixed(6) : formatSeconds(report.deviceSeconds),
  ]);
  if (!csv)
    return table(
      [['Job', 'Time', 'What', 'File', 'Outcome', 'Pages changed', 'Device time'], ...rows],
      [0, 5, 6],
    );
  const { toCsv } = await import('@shared/features/report/csv');
  return [
    toCsv([['job', 'time', 'title', 'file', 'outcome', 'changedPages', 'deviceSeconds'], ...rows]).trimEnd(),
  ];
}

/** The subcommands of `ufm device` that look back and go back. */
export function addTimelineCommands(device: Command, session: Session): void {
  define(
    device,
    'history <name>',
    'list the jobs of a device, oldest first',
    'ufm device history board --csv',
  )
    .option('--csv', 'as CSV')
    .action(async (name: string, { csv = false }: { csv?: boolean }) => {
      const jobs = session.service.devices.history(name).reverse();
      const lines = await historyLines(jobs, csv);
      session.print(
        jobs.map(({ report, ...entry }) => ({ ...entry, ...report })),
        () => lines,
      );
    });

  define(
    device,
    'snapshot <device>',
    'keep its contents as an image',
    'ufm device snapshot board --name before-update',
  )
    .option('--name <image>', "the image's name (default: the device's name and the date)")
    .action((name: string, options: { name?: string }) => {
      const image = session.service.catalogue.snapshot(name, options.name);
      session.print(entryJson(image), () => [`Kept ${name} as the image ${image.name}.`]);
    });

  define(
    device,
    'restore <name> <image>',
    "give it an image's contents; its wear stays",
    'ufm device restore board before-update',
  ).action((name: string, image: string) =>
    printJob(session, session.service.restore.fromImage(name, image)),
  );

  define(device, 'undo <name>', 'go back to before its last change; its wear stays', 'ufm device undo board')
    .option('--job <n>', 'go back to before this job of its history', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .action((name: string, { job }: { job?: number }) => {
      const { restore } = session.service;
      printJob(session, job === undefined ? restore.undo(name) : restore.toBeforeJob(job, name));
    });
}
