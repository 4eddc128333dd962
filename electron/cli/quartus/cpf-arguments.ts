import { UfmError } from '@shared/base/errors';
import { listed } from '@shared/base/figures';
import { printable, quoted } from '@shared/base/names';
import { parseTck } from '@shared/bench/cables';
import type { SvfSettings } from '@shared/features/convert/pof-to-svf';
import { BIT_ORDERS, type BitOrder } from '@shared/formats/rpd';
import { SourceText } from '@shared/formats/source-text';
import { readBytes } from '../../platform/disk';
import type { Repeats } from '../repeats';

export interface CpfArguments {
  files: string[];
  /** From `-o`. They overrule a .cof. */
  settings: { map?: boolean; rpd?: boolean; bitOrder?: BitOrder; compressed?: boolean };
  svf: SvfSettings;
}

const KEYS = [
  'auto_create_rpd',
  'memory_map_file',
  'rpd_little_endian',
  'bitstream_compression',
  'background_programming',
];
const SHORT_FORMS: Record<string, string | undefined> = {
  '--convert': '-c',
  '--option': '-o',
  '--frequency': '-q',
  '--voltage': '-g',
  '--operation': '-n',
};
const OPERATIONS = { p: 'program', b: 'blank-check', v: 'verify' } as const;
export const CPF_USAGE = 'Use -c setup.cof, or -c input output.';

function operationsOf(letters: string): SvfSettings['operations'] {
  if (!/^(p?b?v?|pvb)$/i.test(letters) || letters === '')
    throw new UfmError('usage', `${quoted(letters)} is not an operation. Use p, v, pv, pb or pbv.`);
  // As in Quartus, programming includes verifying.
  return Object.entries(OPERATIONS).flatMap(([letter, operation]) =>
    letters.toLowerCase().replace('p', 'pv').includes(letter) ? operation : [],
  );
}

function applySetting({ settings, svf }: CpfArguments, line: string, repeats: Repeats): void {
  const [key, ...rest] = line.split('=').map((word) => word.trim().toLowerCase());
  if (!KEYS.includes(key))
    throw new UfmError('usage', `The option ${quoted(key)} is not emulated. Use ${listed(KEYS, 'or')}.`);
  const value = rest.join('=');
  if (value !== 'on' && value !== 'off')
    throw new UfmError('usage', `The option ${key} is set to ${quoted(value)}. Use on or off.`);
  repeats.note(key, value);
  const isOn = value === 'on';
  if (key === 'auto_create_rpd') settings.rpd = isOn;
  else if (key === 'memory_map_file') settings.map = isOn;
  else if (key === 'rpd_little_endian') settings.bitOrder = BIT_ORDERS[isOn ? 0 : 1];
  else if (key === 'bitstream_compression') settings.compressed = isOn;
  else svf.realTimeIsp = isOn;
}

/** `-o` takes one key=value, or a file of such lines. */
function settingLines(value: string): string[] {
  if (value.includes('=')) return [value];
  const lines = new SourceText(value, readBytes(value)).text.split('\n');
  return lines.filter((line) => !/^\s*(#|$)/.test(line));
}

export function parseCpfArguments(args: readonly string[], repeats: Repeats): CpfArguments {
  const parsed: CpfArguments = { files: [], settings: {}, svf: {} };
  const rest = args.flatMap((word) => {
    const [name, ...value] = word.split('=');
    const short = name.startsWith('--') ? SHORT_FORMS[name] : undefined;
    return short ? [short, ...(value.length > 0 ? [value.join('=')] : [])] : [word];
  });
  const valueOf = (flag: string): string => {
    const value = rest.shift();
    if (value === undefined) throw new UfmError('usage', `${flag} has no value. Add one.`);
    if (flag !== '-o') repeats.note(flag, value);
    return value;
  };
  let converts = false;
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '-c') converts = true;
    else if (word === '-o')
      for (const line of settingLines(valueOf(word))) applySetting(parsed, line, repeats);
    else if (word === '-q') parsed.svf.tckHz = parseTck(valueOf(word));
    else if (word === '-n') parsed.svf.operations = operationsOf(valueOf(word));
    // The supply voltage changes nothing in a MAX 10's file.
    else if (word === '-g') valueOf(word);
    else if (!word.startsWith('-')) parsed.files.push(word);
    else if (word !== '--no_banner' && word !== '--64bit') {
      throw new UfmError(
        'usage',
        `The option ${printable(word.split('=')[0])} is not emulated. ${CPF_USAGE}`,
      );
    }
  }
  if (!converts) throw new UfmError('usage', `-c is missing. ${CPF_USAGE}`);
  return parsed;
}
