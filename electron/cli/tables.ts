import { formatBytes, formatSeconds, grouped, hex } from '@shared/base/figures';
import { formatMessage } from '@shared/bench/messages';
import type { JobReport } from '@shared/bench/report';
import { describeImage } from '@shared/chip/image/image-text';
import type { DeviceOptions } from '@shared/chip/options';
import type { ImageSummary, SectionSummaries } from './summaries';

/** Columns of text. Those whose numbers are in `rightAligned` hold figures. */
export function table(rows: string[][], rightAligned: number[] = []): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row) =>
    row
      .map((cell, column) =>
        rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
      )
      .join('  ')
      .trimEnd(),
  );
}

export function sectionTable(sections: SectionSummaries): string[] {
  const rows = Object.entries(sections).map(([name, { bytes, sha256, firstWords }]) => [
    name,
    formatBytes(bytes),
    firstWords.join(' '),
    sha256.slice(0, 16),
  ]);
  return table([['Section', 'Size', 'First words', 'SHA-256'], ...rows], [1]);
}

/** The device options that decide how a device boots. */
export function optionRows({ watchdog, cfm0Only }: DeviceOptions): string[][] {
  return [
    ['Watchdog', watchdog === null ? 'off' : hex(watchdog, 3)],
    ['CFM0 only', cfm0Only ? 'on' : 'off'],
  ];
}

/** Nothing for a file of user data. */
export function imageLines(images: readonly ImageSummary[]): string[] {
  const rows = images.map((image) => [
    image.section ?? 'bare',
    image.state,
    image.usercode ?? '',
    describeImage(image),
  ]);
  return rows.length > 0 ? ['', ...table([['Image', 'State', 'Usercode'], ...rows])] : [];
}

export function jobLines(report: JobReport): string[] {
  // An error's explanation goes to standard error instead.
  const messages = report.messages.flatMap((message) => [
    formatMessage(message),
    ...(message.explanation && message.severity !== 'error' ? [`    ${message.explanation}`] : []),
  ]);
  if (report.steps.length === 0) return messages;
  const steps = report.steps.map(({ operation, section, words, deviceSeconds, state }) => [
    operation,
    section ?? '',
    words > 0 ? grouped(words) : '',
    formatSeconds(deviceSeconds),
    state === 'failed' || state === 'stopped' ? state : '',
  ]);
  const total = ['total', '', '', formatSeconds(report.deviceSeconds)];
  return [...messages, '', ...table([['Step', 'Section', 'Words', 'Device time'], ...steps, total], [2, 3])];
}
