import { Option, type Command } from 'commander';
import { formatBytes, hex } from '@shared/base/figures';
import { matchName, printable } from '@shared/base/names';
import { parseTck } from '@shared/bench/cables';
import { STAND_IN_NOTE } from '@shared/chip/image/stand-in';
import { MAX_WATCHDOG, type DeviceOptions } from '@shared/chip/options';
import { convert, practiceReason, UNTRIED_NOTE, type Conversion } from '@shared/features/convert/convert';
import { holdsStandIn } from '@shared/features/convert/practice-files';
import { checksumOf } from '@shared/formats/flash-image';
import { CONVERT_KINDS, listExtensions, type ReadOptions } from '@shared/formats/formats';
import { hasStandIn, isPracticeOnly, type Pof } from '@shared/formats/pof';
import type { FlashFile } from '@shared/formats/read-file';
import { BIT_ORDERS, type BitOrder } from '@shared/formats/rpd';
import { readFileAt } from '../../platform/disk';
import { define, numberOf, wholeNumber, withDialectOptions } from '../options';
import type { Session } from '../session';

interface ConvertOptions extends ReadOptions {
  output: string;
  ufm?: string;
  cfm0?: string;
  cfm1?: string;
  part?: string;
  mode?: string;
  section?: string;
  map?: boolean;
  rpd?: boolean;
  outWordBytes?: number;
  outBitOrder?: BitOrder;
  tck?: number;
  watchdog?: number | 'off';
  cfm0Only?: boolean;
}

const watchdogValue = numberOf(
  { min: 0, max: MAX_WATCHDOG, isWhole: true },
  `Give a whole number from 0 to ${hex(MAX_WATCHDOG, 3)}, or "off".`,
);

function parseWatchdog(text: string): number | 'off' {
  return matchName(['off'] as const, text) ?? watchdogValue(text);
}

function deviceOptionsOf({ watchdog, cfm0Only }: ConvertOptions): Partial<DeviceOptions> {
  return {
    ...(watchdog !== undefined && { watchdog: watchdog === 'off' ? null : watchdog }),
    ...(cfm0Only !== undefined && { cfm0Only }),
  };
}

function conversionOf(path: string | undefined, options: ConvertOptions): Conversion {
  const read = (file?: string): FlashFile | undefined =>
    file === undefined ? undefined : readFileAt(file, options);
  const input = read(path);
  const files = { UFM: read(options.ufm), CFM0: read(options.cfm0), CFM1: read(options.cfm1) };
  // A dialect that no input can have is meant for the output.
  const reads = (kind: string): boolean =>
    [input, ...Object.values(files)].some((file) => file?.kind === kind);
  const dialect = {
    wordBytes: options.outWordBytes ?? (reads('hex') ? undefined : options.wordBytes),
    bitOrder: options.outBitOrder ?? (reads('rpd') ? undefined : options.bitOrder),
  };
  return convert({
    ...options,
    input,
    files,
    dialect,
    options: deviceOptionsOf(options),
    svf: { tckHz: options.tck },
  });
}

function noteOn(pof: Pof, path: string, bytes: Uint8Array): string | undefined {
  const untried = /\.(pof|svf)$/i.test(path) ? UNTRIED_NOTE : undefined;
  // The output may be a section that has no image.
  if (hasStandIn(pof)) return holdsStandIn(path, bytes) ? STAND_IN_NOTE : untried;
  return untried && (practiceReason(pof) ?? untried);
}

function runConvert(session: Session, path: string | undefined, options: ConvertOptions): void {
  const { assembly, outputs, warnings } = conversionOf(path, options);
  const written = session.outputs.write(...outputs);
  const files = outputs.map((output, index) => ({ path: output.path, bytes: written[index].length }));
  const pof = assembly?.pof;
  const flash = pof && {
    part: pof.part.name,
    mode: pof.modes.length === 1 ? pof.modes[0] : pof.modes,
    checksum: hex(checksumOf(pof.words)),
    practiceOnly: isPracticeOnly(pof),
  };
  const note = pof && noteOn(pof, options.output, written[0]);
  session.warn(warnings);
  session.print({ ok: true, files, ...flash, note, warnings }, () => [
    ...files.map((file) => `Wrote ${printable(file.path)} (${formatBytes(file.bytes)}).`),
    ...(flash ? [`${flash.part}, ${[flash.mode].flat().join(' or ')}, checksum ${flash.checksum}.`] : []),
    ...(note ? [note] : []),
  ]);
}

export function addConvertCommand(program: Command, session: Session): void {
  withDialectOptions(
    define(
      program,
      'convert [input]',
      'convert between formats, replace the UFM of a .pof, or assemble a .pof',
      'ufm convert top.pof --ufm serial.hex -o stamped.pof',
      'ufm convert top.pof --section UFM -o ufm.mif',
      'ufm convert top.pof --section UFM -o ufm.svf',
      'ufm convert data.mif --part 10M08SAE144 -o practice.pof',
      'ufm convert --cfm0 factory.rpd --cfm1 update.rpd --part 10M16SAU169 -o dual.pof --map --rpd',
      'ufm convert dual.pof --watchdog 0xFFF --cfm0-only -o guarded.pof',
    )
      .requiredOption('-o, --output <file>', `a ${listExtensions(CONVERT_KINDS)}`)
      .option('--ufm <file>', 'new contents for the UFM')
      .option('--cfm0 <file>', 'the first configuration image')
      .option('--cfm1 <file>', 'the second configuration image')
      .option('--part <code>', 'the ordering code, where no input names it')
      .option('--mode <mode>', 'the configuration mode, where no input shows it')
      .option('--section <name>', 'UFM, CFM0 or CFM1 alone (default: all that the input holds)')
      .option('--tck <frequency>', 'the clock for which an .svf counts its waits (default: 6MHz)', parseTck)
      .option(
        '--watchdog <value>',
        `the watchdog of a dual file: 0 to ${hex(MAX_WATCHDOG, 3)}, or off (for practice only)`,
        parseWatchdog,
      )
      .option('--cfm0-only', 'configure from CFM0, whatever CONFIG_SEL says (for practice only)')
      .option('--no-cfm0-only', 'turn that off in a file that has it')
      .option('--map', 'write a memory map beside the output')
      .option('--rpd', 'write .rpd files of the flash and of each section beside the output'),
  )
    .option('--out-word-bytes <n>', 'bytes to an address of a written .hex', wholeNumber(1, 255))
    .addOption(new Option('--out-bit-order <order>', 'the bit order of a written .rpd').choices(BIT_ORDERS))
    .action((path: string | undefined, options: ConvertOptions) => runConvert(session, path, options));
}
