import { InvalidArgumentError, Option, type Command } from 'commander';
import { UfmError } from '@shared/base/errors';
import { counted, formatSeconds, hex, listed } from '@shared/base/figures';
import { matchName, printable, quoted, shownName } from '@shared/base/names';
import { sectorsMeantBy } from '@shared/chip/geometry';
import { DEFAULT_MODE, describeMode, parseMode } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { withFlashData } from '@shared/formats/read-file';
import { SourceText } from '@shared/formats/source-text';
import { ACCESS_MODES, ACCESS_TITLES, AddressMap, type Access } from '@shared/routes/avalon/address-map';
import type { LogLine } from '@shared/routes/avalon/bus-log';
import { cHeader } from '@shared/routes/avalon/c-header';
import { BUS_EXAMPLES } from '@shared/routes/avalon/examples';
import { designParameters } from '@shared/routes/avalon/parameter-choices';
import {
  accessRefusal,
  BURST_COUNTS,
  BURST_MODES,
  CLOCK_QUANTITY,
  coreParameters,
  INTERFACES,
  type CoreParameters,
} from '@shared/routes/avalon/parameters';
import { replayTrace } from '@shared/routes/avalon/replay';
import { parseScript } from '@shared/routes/avalon/script';
import { readScriptFiles, type ScriptFiles } from '@shared/routes/avalon/script-files';
import { everyStatement, ScriptError, type Statement } from '@shared/routes/avalon/statement';
import { readTrace } from '@shared/routes/avalon/trace';
import { designProbesOf, probesOf } from '@shared/routes/avalon/waveform';
import { readBytes, readFileAt } from '../../platform/disk';
import { pathAsWritten } from '../../platform/locate';
import { define, nameOfSetting, numberOf, RepeatableOption, wholeNumber } from '../options';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { table } from '../tables';
import { withVcd } from '../vcd-output';

const LONGEST_BURST = Math.max(...BURST_COUNTS);

interface RunOptions extends Partial<Omit<CoreParameters, 'mode' | 'clockMHz'>> {
  mode?: string;
  clock?: number;
  vcd?: string;
}

function parseAccess(text: string, earlier: Access = {}): Access {
  const [name, given = ''] = text.split('=');
  const sectors = sectorsMeantBy(name);
  const access = ACCESS_MODES.find((mode) => matchName([mode, ACCESS_TITLES[mode]], given));
  if (sectors.length > 0 && access)
    return { ...earlier, ...Object.fromEntries(sectors.map((sector) => [sector, access])) };
  throw new InvalidArgumentError(`Give a sector and ${listed(ACCESS_MODES, 'or')}, as in CFM2=read-write.`);
}

function readScript(path: string): { name: string; statements: Statement[]; files: ScriptFiles } {
  const name = shownName(path);
  try {
    const statements = parseScript(new SourceText(name, readBytes(path)).text);
    const files = readScriptFiles(statements, (written) =>
      withFlashData(readFileAt(pathAsWritten(path, written))),
    );
    return { name, statements, files };
  } catch (error) {
    throw error instanceof ScriptError
      ? new UfmError(error.code, `${name}, line ${error.line}: ${error.message}`)
      : error;
  }
}

function logLine({ line, kind, text }: LogLine): string[] {
  if (kind === 'error') return [];
  return [
    kind === 'command'
      ? `${String(line).padStart(4)}  ${printable(text)}`
      : `        ${kind === 'advice' ? 'Advice: ' : ''}${text}`,
  ];
}

async function runScript(
  session: Session,
  deviceName: string,
  path: string,
  options: RunOptions,
): Promise<void> {
  const { name, statements, files } = readScript(path);
  const { service } = session;
  const { part, configuration } = service.devices.load(deviceName);
  // A script for the flash core alone may run at that core's own limit.
  const usesDualCore = everyStatement(statements).some(({ verb }) => verb.startsWith('dual'));
  const parameters = (usesDualCore ? designParameters : coreParameters)(part, {
    ...options,
    mode: options.mode === undefined ? configuration.mode : parseMode(part, options.mode),
    clockMHz: options.clock,
    burstCount: options.burstCount ?? (options.burstMode === 'wrapping' ? undefined : LONGEST_BURST),
  });
  const { result, lost } = await withVcd(
    session,
    { path: options.vcd, clockMHz: parameters.clockMHz, probes: designProbesOf(part, parameters) },
    async (sampler) => {
      const core = service.bus.build({ target: { device: deviceName }, parameters, sampler });
      const problem = await withProgress(({ stop }) =>
        core.perform(core.session.begin(statements, true, files), 'end', name, { stop }),
      );
      return { bus: core.session, problem };
    },
  );
  const { bus, problem } = result;

  const bootImage = bus.device.running?.source ?? null;
  const report = { ok: true, cycles: bus.core.cycle, deviceSeconds: bus.seconds, bootImage, log: bus.log };
  const lines = (): string[] => [
    ...bus.log.flatMap(logLine),
    '',
    `${counted(report.cycles, 'cycle')} at ${parameters.clockMHz} MHz: ${formatSeconds(bus.seconds)}.`,
  ];
  session.conclude([problem, lost], report, lines);
}

async function replay(
  session: Session,
  path: string,
  { summary, vcd }: { summary?: true; vcd?: string },
): Promise<void> {
  const trace = readTrace(shownName(path), readBytes(path));
  const parameters = coreParameters(trace.part, trace.options);
  const order = { path: vcd, clockMHz: parameters.clockMHz, probes: probesOf(trace.part, parameters) };
  const { result, lost } = await withVcd(session, order, (sampler) =>
    replayTrace(trace, { keepOutputs: !summary && session.json, sampler }),
  );
  const { cycles, outputs, wordsRead, readSum, mismatch } = result;

  const report = summary ? { cycles, wordsRead, readSum } : { cycles, outputs };
  const lines = (): string[] => [
    `${counted(cycles, 'cycle')}; ${counted(wordsRead, 'word')} read, with the sum ${hex(readSum)}.`,
    ...(trace.expect && !mismatch ? ['Every output is as the trace expects.'] : []),
  ];
  if (!mismatch) return session.conclude([lost], report, lines);
  const message = `${trace.name}, cycle ${mismatch.cycle}: ${mismatch.signal} should be ${mismatch.expected}, but is ${mismatch.actual}. Write the run with --vcd to see why.`;
  session.conclude([{ code: 'bus-failed', message }, lost], { ...report, mismatch }, lines);
}

function printMap(
  session: Session,
  options: { part: string; mode: string; access?: Access; header?: true },
): void {
  const part = parsePart(options.part);
  const mode = parseMode(part, options.mode);
  // Unlike the editor's defaults, this hides no sector unasked.
  const { access = {} } = options;
  const refusal = accessRefusal(part, { mode, access });
  if (refusal) throw new UfmError('usage', `No core has that map: ${refusal}. Change --access.`);
  const rows = new AddressMap(part, mode, access).sectors.map(
    ({ id, sector, role, image, start, length }) => ({
      id,
      sector,
      role,
      image,
      start: start * 4,
      end: (start + length) * 4 - 1,
    }),
  );
  const cells = rows.map(({ id, sector, role, image, start, end }) => [
    String(id),
    sector,
    image ? `${role} (image ${image})` : role,
    `${hex(start, 6)} to ${hex(end, 6)}`,
    `${hex(start / 4, 5)} to ${hex((end - 3) / 4, 5)}`,
  ]);
  session.print(rows, () =>
    options.header
      ? [cHeader(part, { ...coreParameters(part, { mode }), access }).trimEnd()]
      : table([['ID', 'Sector', 'Role', 'Bytes', 'Words'], ...cells]),
  );
}

function printExample(session: Session, id: string | undefined): void {
  if (id === undefined)
    return session.print(BUS_EXAMPLES, () =>
      table(BUS_EXAMPLES.map((each) => [each.id, each.part, each.summary])),
    );
  const example = BUS_EXAMPLES.find((each) => matchName([each.id], id));
  if (!example) throw new UfmError('not-found', `There is no example ${quoted(id)}. See "ufm bus example".`);
  const { mode } = example.parameters;
  const place = mode ? `${example.part} with ${describeMode(mode)}` : example.part;
  session.print(example, () => [`# ${example.title}, on a ${place}`, example.script.trimEnd()]);
}

export function addBusCommands(program: Command, session: Session): void {
  const bus = define(
    program,
    'bus',
    'the On-Chip Flash and Dual Configuration IP cores, and their Avalon-MM ports',
  );
  const accessOption = (): Option =>
    new RepeatableOption(
      '--access <sector=mode>',
      `${listed(ACCESS_MODES, 'or')} for one sector`,
      parseAccess,
      nameOfSetting,
    );

  define(
    bus,
    'map',
    "the parameter editor's address map",
    'ufm bus map --part 10M08SA --mode dual-compressed',
  )
    .requiredOption('--part <code>', 'the ordering code')
    .option('--mode <mode>', 'the configuration mode', DEFAULT_MODE)
    .addOption(accessOption())
    .option('--header', 'print it as a C header, with the register fields')
    .action((options: Parameters<typeof printMap>[1]) => printMap(session, options));

  define(
    bus,
    'run <device> <script>',
    'run a bus script on a device',
    'ufm bus run board examples/store-word.bus --vcd run.vcd',
  )
    .option('--vcd <file>', 'write the waveform')
    .addOption(new Option('--interface <kind>', 'the data interface (default: parallel)').choices(INTERFACES))
    .addOption(
      new Option('--burst-mode <mode>', 'the read burst mode (default: incrementing)').choices(BURST_MODES),
    )
    .option(
      '--burst-count <n>',
      `the longest burst (default: ${LONGEST_BURST})`,
      wholeNumber(1, LONGEST_BURST),
    )
    .option(
      '--clock <MHz>',
      'the clock (default: the highest that the cores in use allow)',
      numberOf(CLOCK_QUANTITY),
    )
    .option('--mode <mode>', "the configuration mode (default: the device's)")
    .addOption(accessOption())
    .action((device: string, path: string, options: RunOptions) => runScript(session, device, path, options));

  define(
    bus,
    'replay <trace>',
    "drive the core with a trace's inputs, and compare its outputs",
    'ufm bus replay trace.json --summary',
  )
    .option('--summary', 'give totals instead of every output')
    .option('--vcd <file>', 'write the waveform')
    .action((path: string, options: Parameters<typeof replay>[2]) => replay(session, path, options));

  define(bus, 'example [id]', 'list the ready scripts, or print one', 'ufm bus example 4.2.5').action(
    (id?: string) => printExample(session, id),
  );
}
