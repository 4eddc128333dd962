import { utf8Of } from '../base/bytes';
import { UfmError } from '../base/errors';
import { counted, formatBytes } from '../base/figures';
import { baseName, extensionOf, matchName, printable, quoted } from '../base/names';
import { formatItem, readStatements, type CdfItem } from './cdf-syntax';
import { SourceText } from './source-text';

const MAX_CDF_BYTES = 1024 * 1024;

/** One row of a chain description file. */
export interface CdfDevice {
  /** `Cfg` where the device's own line has a tick, otherwise `Ign`. */
  action: string;
  part: string;
  /** As written, so usually a path on the author's machine. */
  path: string | null;
  opMask: number;
  childOpMasks: number[];
  /** Items that are not interpreted, kept as text for writing back: those of the device, and those of `MfrSpec`. */
  otherItems: string[];
  otherSpec: string[];
}

export interface Cdf {
  chainType: string;
  frequencyHz: number | null;
  devices: CdfDevice[];
}

function isNamed(item: CdfItem, ...names: string[]): boolean {
  return !item.isString && matchName(names, item.text) !== undefined;
}

/** Looks up the `Name(...)` items of one list. */
class Fields {
  constructor(
    private readonly source: SourceText,
    private readonly items: CdfItem[],
  ) {}

  find(name: string): CdfItem | undefined {
    const found = this.items.filter((item) => isNamed(item, name));
    if (found.length > 1)
      throw this.source.errorAt(found[1].offset, `${name} is given twice. Is a ";" missing before it?`);
    if (found.at(0)?.items === null)
      throw this.source.errorAt(found[0].offset, `expected "(" after ${name}.`);
    return found.at(0);
  }

  text(name: string): string | undefined {
    const item = this.find(name);
    if (item && item.items?.length !== 1)
      throw this.source.errorAt(item.offset, `${name} takes one value. A path goes in quotation marks.`);
    return item?.items?.[0].text;
  }

  word(name: string): string | undefined {
    const text = this.text(name);
    if (text === undefined || /^[\w.|+/-]{1,80}$/.test(text)) return text;
    throw this.source.errorAt(
      this.find(name)?.offset ?? 0,
      `${quoted(text)} cannot be the value of ${name}.`,
    );
  }

  numbers(name: string): number[] | undefined {
    return this.find(name)?.items?.map(({ text, offset }) => {
      if (/^\d{1,9}$/.test(text)) return Number(text);
      throw this.source.errorAt(offset, `expected a whole number in ${name}, but found ${quoted(text)}.`);
    });
  }

  number(name: string): number | undefined {
    return this.text(name) === undefined ? undefined : this.numbers(name)?.[0];
  }

  allBut(...names: string[]): string[] {
    return this.items.filter((item) => !isNamed(item, ...names)).map(formatItem);
  }
}

function joinPath(folder: string, file: string): string {
  const isComplete = /^([a-z]:)?[\\/]/i.test(file);
  if (isComplete || folder === '') return file;
  return /[\\/]$/.test(folder) ? folder + file : `${folder}/${file}`;
}

function readDevice(source: SourceText, statement: CdfItem[]): CdfDevice {
  const fields = new Fields(source, statement);
  const [action, part] = ['ActionCode', 'PartName'].map((name) => {
    const word = fields.word(name);
    if (word) return word;
    throw source.errorAt(statement[0].offset, `this device has no ${name}(...).`);
  });
  const end = statement.find((item) => isNamed(item, 'ChainEnd'));
  if (end) throw source.errorAt(end.offset, 'expected ";" before ChainEnd.');
  const spec = new Fields(source, fields.find('MfrSpec')?.items ?? []);
  const [count = 0, ...childOpMasks] = spec.numbers('Child_OpMask') ?? [];
  if (count !== childOpMasks.length) {
    throw source.errorAt(
      spec.find('Child_OpMask')?.offset ?? 0,
      `Child_OpMask announces ${counted(count, 'mask')}, but gives ${childOpMasks.length}.`,
    );
  }
  const file = fields.text('File');
  return {
    action: matchName(['Cfg', 'Ign'], action) ?? action,
    part,
    path: file ? joinPath(fields.text('Path') ?? '', file) : spec.text('FullPath') || null,
    opMask: spec.number('OpMask') ?? 0,
    childOpMasks,
    otherItems: fields.allBut('P', 'ActionCode', 'Device', 'PartName', 'Path', 'File', 'MfrSpec'),
    otherSpec: spec.allBut('OpMask', 'Child_OpMask', 'FullPath'),
  };
}

/** By its first word; a file named .cdf may also have lost that. */
export function isCdf(name: string, bytes: Uint8Array): boolean {
  const { text } = new SourceText(name, bytes.subarray(0, 16384));
  if (/^\s*JedecChain\b/i.test(text.replace(/\/\*[^]*?(\*\/|$)/g, ' '))) return true;
  return extensionOf(name) === 'cdf' && !/^\s*</.test(text) && /JedecChain|ActionCode|^\s*\/\*/i.test(text);
}

export function readCdf(name: string, bytes: Uint8Array): Cdf {
  if (!isCdf(name, bytes)) {
    throw new UfmError(
      'unknown-format',
      `${name} is not a chain description file, which starts with "JedecChain;". Choose a .cdf.`,
    );
  }
  if (bytes.length > MAX_CDF_BYTES) {
    throw new UfmError(
      'too-large',
      `${name} is too large for a .cdf: ${formatBytes(bytes.length)}, where the limit is ` +
        `${formatBytes(MAX_CDF_BYTES)}. Check that this is the right file.`,
    );
  }
  const source = new SourceText(name, bytes);
  const statements = readStatements(source);
  const first = statements.at(0)?.[0];
  if (!first || !isNamed(first, 'JedecChain'))
    throw source.errorAt(first?.offset ?? source.text.length, 'expected "JedecChain;", which starts a .cdf.');

  const devices: CdfDevice[] = [];
  const others: CdfItem[] = [];
  for (const statement of statements) {
    const stray = statement.find((item) => isNamed(item, 'ActionCode', 'PartName'));
    if (isNamed(statement[0], 'P')) devices.push(readDevice(source, statement));
    else if (stray) throw source.errorAt(stray.offset, 'a device starts with "P", after a ";".');
    else for (const item of statement) others.push(item);
  }
  if (!others.some((item) => isNamed(item, 'ChainEnd')))
    throw source.errorAt(source.text.length, 'the file ends without "ChainEnd;". It may be cut off.');
  const settings = new Fields(source, others);
  return {
    chainType: settings.word('ChainType') ?? 'JTAG',
    frequencyHz: settings.number('Frequency') ?? null,
    devices,
  };
}

function stringItem(name: string, text: string): string {
  if (!/["\n\r]/.test(text)) return `${name}("${text}")`;
  throw new UfmError(
    'unwritable-file',
    `A .cdf cannot hold a path with a quotation mark or a line end: ${printable(text)}. Rename it.`,
  );
}

function deviceLines(device: CdfDevice): string[] {
  const { action, part, path, opMask, childOpMasks } = device;
  const items = [`PartName(${part})`, ...device.otherItems];
  const spec = [`OpMask(${opMask})`, ...device.otherSpec];
  if (childOpMasks.length > 0) spec.push(`Child_OpMask(${[childOpMasks.length, ...childOpMasks].join(' ')})`);
  if (path !== null) {
    const file = baseName(path);
    if (action === 'Ign' || file === '') spec.push(stringItem('FullPath', path));
    else items.push(stringItem('Path', path.slice(0, -file.length)), stringItem('File', file));
  }
  return [`\tP ActionCode(${action})`, `\t\tDevice ${items.join(' ')} MfrSpec(${spec.join(' ')});`];
}

export function writeCdf({ chainType, frequencyHz, devices }: Cdf): Uint8Array {
  const lines = [
    '/* UFM Studio */',
    'JedecChain;',
    '\tFileRevision(JESD32A);',
    '\tDefaultMfr(6E);',
    '',
    ...devices.flatMap(deviceLines),
    '',
    'ChainEnd;',
    '',
    'AlteraBegin;',
    `\tChainType(${chainType});`,
    ...(frequencyHz === null ? [] : [`\tFrequency(${frequencyHz});`]),
    'AlteraEnd;',
  ];
  return utf8Of(`${lines.join('\n')}\n`);
}
