import { UfmError } from '@shared/base/errors';
import { formatSeconds, hex, listed } from '@shared/base/figures';
import { printable, quoted } from '@shared/base/names';
import { warning } from '@shared/bench/messages';
import { meaningOfExit } from '@shared/routes/jtag/jam/exit-codes';
import type { PlayerFile } from '@shared/routes/jtag/player-file';
import { readPlayerFileAt } from '../../platform/disk';
import type { PlayReport } from '../../service/jtag/play';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { readWithArgumentFiles, type ToolArguments } from './arguments';
import { cableList, clockOf, findCable, noSuchCable, scanChain } from './cable';
import { failWith, printList, repeatsTold, runQuartusTool, type Say } from './transcript';

const OPTIONS = {
  action: { type: 'string', short: 'a' },
  cable: { type: 'string', short: 'c' },
  enable: { type: 'string', short: 'e', multiple: true },
  disable: { type: 'string', short: 'd', multiple: true },
  enumerate: { type: 'boolean', short: 'n' },
  list: { type: 'boolean', short: 'l' },
  no_banner: { type: 'boolean' },
  '64bit': { type: 'boolean' },
} as const;

type JliArguments = ToolArguments<keyof typeof OPTIONS>;

function readJam({ operands }: JliArguments): PlayerFile {
  if (operands.length !== 1)
    throw new UfmError('usage', 'Give one .jam or .jbc, as in "ufm jli -c 1 -a program top.jam".');
  const file = readPlayerFileAt(operands[0]);
  if (file.kind === 'svf') throw new UfmError('usage', `${file.name} is an SVF. Use "ufm jtag play".`);
  return file;
}

function describe({ notes, actions }: PlayerFile): string[] {
  return [
    ...[...notes].map(([key, value]) => `NOTE "${key}" = "${value}"`),
    'Actions available in this file:',
    ...actions.flatMap(({ name, description, options }) => [
      description ? `${name} "${description}"` : name,
      ...options.map((option) => `    ${option.name} (${option.recommended ? 'recommended' : 'optional'})`),
    ]),
  ].map(printable);
}

/** Scripts pass the same switches to every action and file, so one that does not apply is only a warning. */
function definesOf(
  { options }: JliArguments,
  file: PlayerFile,
  action: string,
  say: Say,
): Record<string, number> {
  const known = file.actions.find(({ name }) => name === action)?.options;
  const given = [
    ...(options.enable ?? []).map((text) => `${text}=1`),
    ...(options.disable ?? []).map((text) => `${text}=0`),
  ];
  const defines: Record<string, number> = {};
  const repeats = repeatsTold(say);
  for (const text of given) {
    // The stand-alone players' -dNAME=1 keeps its meaning, as its value comes first.
    const [name, value] = text.toUpperCase().split('=');
    if (!/^\d+$/.test(value))
      throw new UfmError('usage', `${quoted(value)} switches nothing. Use -e NAME or -d NAME.`);
    repeats.note(name, value);
    if (known?.some((option) => option.name === name)) defines[name] = Number(value);
    else if (known) say(warning(`${action} of ${file.name} has no option ${quoted(name)}. It is ignored.`));
  }
  return defines;
}

function printReport(session: Session, { messages, exports, exitCode }: PlayReport, say: Say): void {
  const lines = [
    ...messages.flatMap(({ severity, text }) => (severity === 'info' ? text : [])),
    ...exports.map(
      ({ key, value }) =>
        `Export: key = "${key}", value = ${typeof value === 'number' ? hex(value >>> 0) : value}`,
    ),
    ...(exitCode === null ? [] : [`Exit code = ${exitCode}... ${meaningOfExit(exitCode)}`]),
  ];
  messages.filter(({ severity }) => severity === 'warning').forEach(say);
  printList(session, lines, say);
}

function play(session: Session, given: JliArguments, say: Say): Promise<PlayReport> {
  const { service } = session;
  const { options } = given;
  const { settings } = service.table.setup;
  const file = readJam(given);
  const action = options.action?.at(-1)?.toUpperCase();
  if (action === undefined) {
    const known = listed(
      file.actions.map(({ name }) => name),
      'or',
    );
    throw new UfmError('usage', `Name an action with -a: ${known}.`);
  }
  const cableText = options.cable?.at(-1);
  const cable = findCable(settings, cableText) ?? failWith(noSuchCable(cableText), say);
  const { failure } = scanChain(service);
  if (failure) failWith(failure, say);

  const deviceNames = service.bench.chainNames;
  const order = {
    deviceNames,
    file,
    action,
    defines: definesOf(given, file, action, say),
    cableHz: clockOf(settings, cable),
  };
  return withProgress(({ stop, show }) =>
    service.jtag.play(order, { stop, onProgress: ({ seconds }) => show(null, formatSeconds(seconds)) }),
  );
}

export async function runJli(session: Session, args: string[]): Promise<void> {
  let fileStatus: number | null = null;
  await runQuartusTool(session, { command: 'quartus_jli', title: 'Jam Tools' }, args, async (say) => {
    const given = readWithArgumentFiles(args, OPTIONS, repeatsTold(say));
    if (given.options.enumerate) return printList(session, cableList(session.service), say);
    if (given.options.list) {
      const file = readJam(given);
      file.warnings.map(warning).forEach(say);
      return printList(session, describe(file), say);
    }
    const report = await play(session, given, say);
    printReport(session, report, say);
    fileStatus = report.exitCode;
    if (report.error) throw new UfmError(report.error.code, report.error.message);
  });
  // A status has eight bits, and a failure must not wrap round to success.
  if (fileStatus) process.exitCode = fileStatus > 0 && fileStatus < 256 ? fileStatus : 255;
}
