import { UfmError } from '@shared/base/errors';
import { hex } from '@shared/base/figures';
import { printable, quoted, shownName } from '@shared/base/names';
import { CABLE_CLOCKS } from '@shared/bench/cables';
import { info } from '@shared/bench/messages';
import { readCdf } from '@shared/formats/cdf';
import type { OutputFile } from '@shared/formats/write-file';
import { examinedOutputs } from '@shared/routes/programmer/examine';
import type { Plan } from '@shared/routes/programmer/job';
import { checksumOfFile } from '@shared/routes/programmer/row-file';
import { readBytes } from '../../platform/disk';
import type { JobOrder } from '../../service/programmer/jobs';
import { paced } from '../progress';
import type { Session } from '../session';
import { readWithArgumentFiles, type ToolArguments } from './arguments';
import { cableList, cableNameAsGiven, clockOf, deviceLine, findCable, noSuchCable, scanChain } from './cable';
import { chainRowsOf, checkRows, rowOfOperation, rowsOfChain, type PgmRow } from './pgm-rows';
import { failWith, printList, repeatsTold, runQuartusTool, type Say } from './transcript';

const OPTIONS = {
  cable: { type: 'string', short: 'c' },
  mode: { type: 'string', short: 'm' },
  operation: { type: 'string', short: 'o', multiple: true },
  list: { type: 'boolean', short: 'l' },
  auto: { type: 'boolean', short: 'a' },
  bgp: { type: 'boolean', short: 'b' },
  // Halts the configuration controller of families that have one. A MAX 10 needs nothing of the kind.
  haltcc: { type: 'boolean', short: 'z' },
  no_banner: { type: 'boolean' },
  '64bit': { type: 'boolean' },
} as const;

type PgmArguments = ToolArguments<keyof typeof OPTIONS>;

function readRows(
  { options, operands }: PgmArguments,
  say: Say,
): { rows: PgmRow[]; frequencyHz: number | null } {
  const path = operands.at(0);
  const surplus = options.operation ? path : operands.at(1);
  const rows = (options.operation ?? []).map(rowOfOperation);
  if (surplus !== undefined)
    throw new UfmError('usage', `${quoted(surplus)} is too much. Give either -o options or one .cdf.`);
  if (path === undefined) return { rows, frequencyHz: null };
  const cdf = readCdf(shownName(path), readBytes(path));
  return { rows: rowsOfChain(path, cdf, say), frequencyHz: cdf.frequencyHz };
}

function announceFile({ file, path, partName, position }: PgmRow, say: Say): void {
  if (!file) return;
  const checksum = checksumOfFile(file);
  const withChecksum = checksum === null ? '' : ` with checksum ${hex(checksum)}`;
  say(
    info(
      213011,
      `Using programming file ${printable(path ?? file.name)}${withChecksum} for device ${partName ?? ''}@${position}`,
    ),
  );
}

async function program(session: Session, given: PgmArguments, say: Say): Promise<void> {
  const { options, operands } = given;
  const { service } = session;
  const { settings } = service.table.setup;
  const mode = options.mode?.at(-1) ?? 'JTAG';
  if (mode.toUpperCase() !== 'JTAG')
    throw new UfmError(
      'usage',
      `The mode ${quoted(mode)} is not emulated. A MAX 10 is programmed with -m jtag.`,
    );
  if (options.list) return printList(session, cableList(service), say);

  const cableText = options.cable?.at(-1);
  const cable = findCable(settings, cableText) ?? failWith(noSuchCable(cableText), say);
  const shownCable = cableNameAsGiven(cable, cableText);
  const { parts, failure } = scanChain(service);
  if (failure?.code !== 'no-cable') say(info(213045, `Using programming cable "${shownCable}"`));
  if (failure) failWith(failure, say);
  if (options.auto) return printList(session, [`1) ${shownCable}`, ...parts.map(deviceLine)], say);

  const { rows, frequencyHz } = readRows(given, say);
  checkRows(rows);
  for (const row of rows) announceFile(row, say);
  const order: JobOrder = {
    deviceNames: service.bench.chainNames,
    rowsFor: (devices) => chainRowsOf(rows, devices, operands.length > 0),
    tckHz: CABLE_CLOCKS[cable].find((clock) => clock === frequencyHz) ?? clockOf(settings, cable),
    timing: settings.timing,
    realTimeIsp: Boolean(options.bgp),
  };
  const filesOf = (plan: Plan): OutputFile[] =>
    examinedOutputs(plan, (target) => rows.find(({ position }) => position === target.position)?.output);
  const examines = rows.some(({ output }) => output);
  if (examines) session.outputs.check(...filesOf(service.jobs.plan(order)));
  const run = await paced('instant', (pacing) => service.jobs.run(order, pacing));
  const { messages, error } = run.report();
  messages.forEach(say);
  if (error) throw new UfmError(error.code, error.message);
  if (examines) session.outputs.write(...filesOf(run.plan));
}

export function runPgm(session: Session, args: string[]): Promise<void> {
  return runQuartusTool(session, { command: 'quartus_pgm', title: 'Programmer' }, args, (say) =>
    program(session, readWithArgumentFiles(args, OPTIONS, repeatsTold(say)), say),
  );
}
