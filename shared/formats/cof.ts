import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { UfmError, messageOf } from '../base/errors';
import { formatBytes } from '../base/figures';
import { printable, quoted } from '../base/names';
import { SECTION_NAMES, type SectionName } from '../chip/modes';
import {
  DEFAULT_OPTIONS,
  MAX_WATCHDOG,
  OPTION_SWITCHES,
  POR_SCHEMES,
  type DeviceOptions,
  type OptionSwitch,
} from '../chip/options';
import { BIT_ORDERS, type BitOrder } from './rpd';
import { SourceText } from './source-text';

/** A conversion set-up. Paths are as the file spells them. */
export interface Cof {
  output: string;
  /** Page 0, page 1 and the UFM's memory file. */
  files: Partial<Record<SectionName, string>>;
  compressed: boolean;
  options: DeviceOptions;
  map: boolean;
  rpd: boolean;
  bitOrder: BitOrder;
  /** What Quartus has no element for goes into one named `ufm_studio`. */
  own: Partial<Record<(typeof OWN_FIELDS)[number], string>>;
}

const OWN_FIELDS = ['input', 'part', 'mode', 'section', 'input_bit_order', 'word_bytes'] as const;
const MAX_COF_BYTES = 256 * 1024;
const INTERNAL_CONFIGURATION = '14';
const UFM_FROM_FILE = '2';
const PAGES = SECTION_NAMES.filter((name) => name !== 'UFM');

const SWITCH_ELEMENTS: Record<OptionSwitch, string> = {
  ioPullup: 'io_pullup',
  cfm0Only: 'config_from_cfm0_only',
  secondaryIspData: 'isp_source',
  verifyProtect: 'verify_protect',
  encryptedOnly: 'epof',
};

/** The elements at a path such as `options/map_file`. */
function elementsAt(node: unknown, path: string): unknown[] {
  const childrenOf = (parent: unknown, name: string): unknown[] =>
    typeof parent === 'object' && parent !== null ? [Reflect.get(parent, name) ?? []].flat() : [];
  return path
    .split('/')
    .reduce((nodes, name) => nodes.flatMap((parent) => childrenOf(parent, name)), [node] as unknown[]);
}

function textAt(node: unknown, path: string): string | undefined {
  const text = [...elementsAt(node, `${path}/#text`), ...elementsAt(node, path)].at(0);
  return typeof text === 'string' && text !== '' ? text : undefined;
}

function parseRoot(fileName: string, bytes: Uint8Array): unknown {
  const notCof = (cause: string): UfmError =>
    new UfmError('unknown-format', `${fileName} is not a conversion set-up: ${cause}. Choose a .cof.`);
  if (bytes.length > MAX_COF_BYTES) throw notCof(`it is larger than ${formatBytes(MAX_COF_BYTES)}`);
  const { text } = new SourceText(fileName, bytes);
  if (!/<cof[\s>]/i.test(text)) throw notCof('it has no <cof> element');
  if (/<!DOCTYPE/i.test(text)) throw notCof('it declares a document type');
  // Blank lines may precede the declaration, which XML forbids. Blanking it keeps every place as it is.
  const xml = text.replace(/<\?xml[^>]*>/i, (declaration) => declaration.replace(/./g, ' '));
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) {
    const { line, col, msg } = verdict.err;
    throw new UfmError(
      'syntax-error',
      `${fileName}, line ${line}, column ${col || 1}: ${printable(msg.slice(0, 200))} Mend it, or save the set-up again.`,
    );
  }
  try {
    const transformTagName = (name: string): string => name.toLowerCase();
    const parser = new XMLParser({ parseTagValue: false, htmlEntities: true, transformTagName });
    return elementsAt(parser.parse(xml), 'cof').at(0);
  } catch (error) {
    throw notCof(printable(messageOf(error).slice(0, 200)));
  }
}

export function readCof(fileName: string, bytes: Uint8Array): Cof {
  const root = parseRoot(fileName, bytes);
  const refusal = (cause: string): UfmError => new UfmError('syntax-error', `${fileName}: ${cause}`);
  const numberAt = (path: string, max: number): number | undefined => {
    const text = textAt(root, path);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw refusal(`<${path.split('/').at(-1)}> holds ${quoted(text)}. Give a number from 0 to ${max}.`);
  };
  /** Quartus writes it in hexadecimal with no prefix. Earlier releases wrote an element of their own, in decimal. */
  const readWatchdog = (): number | null => {
    const text = textAt(root, 'max10_device_options/watchdog_value');
    if (text === undefined) return numberAt('ufm_studio/watchdog', MAX_WATCHDOG) ?? null;
    if (/^(0x)?[\da-f]+$/i.test(text) && parseInt(text, 16) <= MAX_WATCHDOG) return parseInt(text, 16);
    throw refusal(
      `<watchdog_value> holds ${quoted(text)}. Give a hexadecimal number from 0 to ${MAX_WATCHDOG.toString(16)}, ` +
        'or remove the element to turn the watchdog off.',
    );
  };
  const flagAt = (path: string, fallback: boolean): boolean => (numberAt(path, 1) ?? Number(fallback)) === 1;

  const mode = textAt(root, 'mode') ?? INTERNAL_CONFIGURATION;
  if (mode !== INTERNAL_CONFIGURATION) {
    throw new UfmError(
      'other-family',
      `${fileName} converts for ${quoted(textAt(root, 'eprom_name') ?? `mode ${mode}`)}, not for the ` +
        'internal configuration of a MAX 10 (mode 14). Choose the .cof of a MAX 10 project.',
    );
  }
  if (elementsAt(root, 'hex_block').length > 0)
    throw refusal('<hex_block> is not emulated. Name the file in <ufm_filepath> instead.');

  const files: Cof['files'] = {};
  const pages = elementsAt(root, 'sof_data');
  if (pages.length > PAGES.length) throw refusal(`it has ${pages.length} pages. Keep two at most.`);
  pages.forEach((page, index) => {
    const flags = textAt(page, 'page_flags');
    const name = PAGES[flags === '1' || flags === '2' ? Number(flags) - 1 : index];
    if (files[name]) throw refusal(`two pages are meant for ${name}. Give them the <page_flags> 1 and 2.`);
    files[name] = textAt(page, 'bit0/sof_filename');
  });
  if (textAt(root, 'max10_device_options/ufm_source') === UFM_FROM_FILE) {
    files.UFM = textAt(root, 'max10_device_options/ufm_filepath');
    if (!files.UFM) throw refusal('the UFM is to come from a file, but none is named. Add <ufm_filepath>.');
  }

  const options = {
    ...DEFAULT_OPTIONS,
    por: POR_SCHEMES[numberAt('max10_device_options/por', POR_SCHEMES.length - 1) ?? 0],
    watchdog: readWatchdog(),
  };
  for (const name of OPTION_SWITCHES)
    options[name] = flagAt(`max10_device_options/${SWITCH_ELEMENTS[name]}`, options[name]);
  return {
    output: textAt(root, 'output_filename') ?? 'output_file.pof',
    files,
    compressed: textAt(root, 'sof_data/bit0/sof_filename/compress_bitstream') === '1',
    options,
    map: flagAt('options/map_file', false),
    rpd: flagAt('auto_create_rpd', false),
    bitOrder: BIT_ORDERS[flagAt('rpd_little_endian', true) ? 0 : 1],
    own: Object.fromEntries(OWN_FIELDS.map((name) => [name, textAt(root, `ufm_studio/${name}`)])),
  };
}

function escaped(text: string): string {
  return text.replace(/[&<>]|[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

/** The lines of an element; none where it would be empty. */
function element(name: string, content: string | number | boolean | string[] | undefined): string[] {
  if (Array.isArray(content))
    return content.length > 0 ? [`<${name}>`, ...content.map((line) => `\t${line}`), `</${name}>`] : [];
  if (content === undefined) return [];
  return [`<${name}>${typeof content === 'string' ? escaped(content) : Number(content)}</${name}>`];
}

export function writeCof({ output, files, compressed, options, map, rpd, bitOrder, own }: Cof): string {
  const compression = compressed ? element('compress_bitstream', true).join('') : '';
  const pages = PAGES.flatMap((name, index) => {
    const path = files[name];
    if (path === undefined) return [];
    return [
      element('sof_data', [
        ...element('user_name', `Page_${index}`),
        ...element('page_flags', index + 1),
        ...element('bit0', [`<sof_filename>${escaped(path)}${compression}</sof_filename>`]),
      ]),
    ];
  });
  const root = element('cof', [
    ...element('output_filename', output),
    ...element('n_pages', pages.length),
    ...element('width', 1),
    ...element('mode', INTERNAL_CONFIGURATION),
    ...pages.flat(),
    ...element('version', 10),
    ...element('auto_create_rpd', rpd),
    ...element('rpd_little_endian', bitOrder === 'little'),
    ...element('options', element('map_file', map)),
    ...element('MAX10_device_options', [
      ...element('por', POR_SCHEMES.indexOf(options.por)),
      ...OPTION_SWITCHES.flatMap((name) => element(SWITCH_ELEMENTS[name], options[name])),
      ...element('watchdog_value', options.watchdog?.toString(16)),
      ...element('ufm_source', files.UFM === undefined ? 0 : UFM_FROM_FILE),
      ...element('ufm_filepath', files.UFM),
    ]),
    ...element(
      'ufm_studio',
      OWN_FIELDS.flatMap((name) => element(name, own[name])),
    ),
  ]);
  return ['<?xml version="1.0" encoding="US-ASCII" standalone="yes"?>', ...root, ''].join('\n');
}
