import { z } from 'zod';
import { CABLE_NAMES } from '../../bench/cables';
import { faultsSchema } from '../../bench/schemas';
import { STARTER_BOARD } from '../../chip/boards';
import { SECTOR_NAMES } from '../../chip/geometry';
import { MODES, SECTION_NAMES } from '../../chip/modes';
import { OPTION_SWITCHES, type OptionSwitch } from '../../chip/options';
import { IMAGE_NAMES } from '../../chip/upgrade';
import { CONTENT_KINDS, listExtensions } from '../../formats/formats';
import { MAX_CHAIN_LENGTH } from '../../routes/programmer/setup';
import { OPERATIONS, TICK_LINES } from '../../routes/programmer/ticks';
import { DAMAGES } from './damage';
import { LEVELS } from './levels';

const MAX_ITEMS = 20;

const line = z.string().min(1).max(120);
const paragraph = z.string().min(1).max(2000);
const list = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(MAX_ITEMS);
const word = z.string().regex(/^0x[\da-fA-F]{1,8}$/, 'expected a word such as "0x0000002A"');
const fileName = z
  .string()
  .regex(/^\w[\w .-]{0,79}\.(?![dD][bB]$)\w{1,8}$/, 'expected a plain file name with its extension');
const part = line.default(STARTER_BOARD.part).describe('An ordering code');
const section = z.enum(SECTION_NAMES);
const image = z.enum(IMAGE_NAMES);
const data = z
  .union([z.enum(['calibration', 'font', 'serial-number']), z.array(word).min(1).max(4096)])
  .describe('One of the example tables, or words');

const options = z
  .strictObject({
    ...(Object.fromEntries(OPTION_SWITCHES.map((name) => [name, z.boolean()])) as Record<
      OptionSwitch,
      z.ZodBoolean
    >),
    watchdog: z
      .string()
      .regex(/^0x[\da-fA-F]{1,3}$/, 'expected a setting from "0x000" to "0xFFF"')
      .describe('Its setting. Without one the watchdog is off'),
  })
  .partial();

const fileBase = {
  name: fileName.describe('Its extension gives the format'),
  about: line.optional(),
  hidden: z
    .boolean()
    .optional()
    .describe('Used for the set-up and the checks, and not handed to the learner'),
};

const file = z.discriminatedUnion('made', [
  z
    .strictObject({
      ...fileBase,
      made: z.literal('design'),
      design: z.int().min(1).max(1e6).describe('Equal numbers give equal stand-in images'),
      part,
      mode: z.enum(MODES).optional(),
      ufm: data.optional(),
      options: options.optional(),
    })
    .describe('A .pof or a .sof'),
  z
    .strictObject({ ...fileBase, made: z.literal('data'), data, times: z.int().min(1).max(100).default(1) })
    .describe(`A ${listExtensions(CONTENT_KINDS)}`),
  z
    .strictObject({ ...fileBase, made: z.literal('conversion'), from: fileName, section: section.optional() })
    .describe('What "ufm convert" makes of an earlier file'),
  z
    .strictObject({ ...fileBase, made: z.literal('damaged'), from: fileName, how: z.enum(DAMAGES) })
    .describe('An earlier .rpd, harmed in the middle of its data'),
  z.strictObject({ ...fileBase, made: z.literal('text'), lines: z.array(z.string()).min(1) }),
  z
    .strictObject({ ...fileBase, made: z.literal('copy'), base64: z.base64().optional() })
    .describe('The file of this name beside the exercise, or these bytes'),
]);

const device = z.strictObject({
  name: line,
  part,
  holds: fileName.optional().describe('A .pof that was programmed into it. Without one it is blank'),
  writes: list(z.strictObject({ section, file: fileName, bitsReversed: z.boolean().optional() }))
    .default([])
    .describe('What its own design has since written over whole sections'),
  runs: z.enum(['flash', 'SRAM', 'older-image']).default('flash'),
  wornUfmPages: list(z.int().min(0)).default([]),
  onChain: z.boolean().default(true),
});

const bench = z.strictObject({
  powered: z.boolean().default(true),
  configSel: z.literal([0, 1]).default(0),
  faults: faultsSchema.default({}),
});

const programmer = z.strictObject({
  cable: z.enum(CABLE_NAMES).nullable().default(CABLE_NAMES[0]),
  realTimeIsp: z.boolean().default(false),
  rows: list(
    z.strictObject({
      part,
      file: fileName.optional(),
      ticks: z.partialRecord(z.enum(TICK_LINES), list(z.enum(OPERATIONS))).default({}),
    }),
  )
    .max(MAX_CHAIN_LENGTH)
    .default([]),
});

const checkBase = {
  label: line,
  device: line.optional().describe('By default the first'),
  keep: z.boolean().default(false).describe('True at the start, and must stay so'),
  cost: paragraph
    .optional()
    .describe('What it would have cost on a real board, shown where a "keep" is broken'),
};
const place = { section: section.optional(), sector: z.enum(SECTOR_NAMES).optional() };
const unchanged = z
  .boolean()
  .optional()
  .describe('Every word there is as at the start, and the device has not been locked against reading');

const check = z.discriminatedUnion('is', [
  z
    .strictObject({ ...checkBase, is: z.literal('holds'), ...place, file: fileName, unchanged })
    .describe('By default the whole file'),
  z
    .strictObject({ ...checkBase, is: z.literal('word'), address: z.int().min(0), value: word })
    .describe('At a word address of the UFM'),
  z
    .strictObject({
      ...checkBase,
      is: z.literal('contains'),
      value: word,
      from: word.optional().describe('Every value from this one up to "value"'),
    })
    .describe('Anywhere in the UFM'),
  z.strictObject({ ...checkBase, is: z.literal('blank'), ...place, butWords: z.int().min(0).default(0) }),
  z.strictObject({
    ...checkBase,
    is: z.literal('runs'),
    image: z.enum(['CFM0', 'CFM1', 'SRAM', 'flash']),
    byOverride: z.boolean().optional().describe('The override chose it, and not the pin or a fallback'),
    firstReboot: z.boolean().optional().describe('The first reboot since power-up loaded it'),
  }),
  z
    .strictObject({
      ...checkBase,
      is: z.literal('erased'),
      ...place,
      atMost: z.int().min(0),
      butUnfinished: z
        .boolean()
        .optional()
        .describe('Jobs that Stop, noise or a power loss broke off do not count'),
      unchanged,
    })
    .describe('Of any one page'),
  z
    .strictObject({
      ...checkBase,
      is: z.literal('did'),
      operation: z.enum(['erase', 'program', 'verify', 'blank-check', 'examine']),
      section: section.optional(),
      via: z.enum(['programmer', 'bus', 'jtag']).optional(),
      file: fileName.optional().describe('The job used the file of this name'),
      whole: z.boolean().optional().describe('For every section, in one job or in several'),
      untouchedSince: z.boolean().optional().describe('No later job has erased or programmed there'),
    })
    .describe('A successful job in its history'),
  z
    .strictObject({ ...checkBase, is: z.literal('reachable') })
    .describe('On the chain, with power and a working cable'),
  z
    .strictObject({ ...checkBase, is: z.literal('readable') })
    .describe('Neither the security bit nor Verify Protect locks it'),
  z
    .strictObject({ ...checkBase, is: z.literal('protected') })
    .describe('Its last bus job left write protection on'),
  z
    .strictObject({
      ...checkBase,
      is: z.literal('lasts'),
      records: z.int().min(1),
      perDay: z.number().positive(),
      years: z.number().positive(),
    })
    .describe('So many one-word records went over the bus, with wear that would last this long'),
  z
    .strictObject({ ...checkBase, is: z.literal('onlyBus') })
    .describe('Nothing but its own design has written to it or configured it'),
  z
    .strictObject({
      ...checkBase,
      is: z.literal('rebooted'),
      image,
      cause: z.enum(['request', 'nconfig', 'watchdog']).optional(),
      asFallback: z.boolean().optional(),
    })
    .describe('A reboot in a bus job has ended in this image'),
  z
    .strictObject({ ...checkBase, is: z.literal('stayedUp'), image, seconds: z.number().positive() })
    .describe('This image has run so long without a break, with the watchdog on'),
]);

export const exerciseSchema = z
  .strictObject({
    $schema: z.string().optional(),
    id: z.string().regex(/^[a-z\d][a-z\d-]{0,59}$/, 'expected lower-case letters, digits and dashes'),
    title: line,
    level: z.enum(LEVELS),
    view: z
      .enum(['programmer', 'library', 'memory', 'convert', 'endurance', 'ip-core', 'jtag'])
      .default('programmer'),
    brief: list(paragraph).min(1),
    files: list(file).default([]),
    devices: list(device).min(1).max(MAX_CHAIN_LENGTH),
    bench: bench.prefault({}),
    programmer: programmer.prefault({}),
    checks: list(check).min(1),
    hints: list(paragraph).default([]),
    onRealBoard: paragraph,
    quartus: list(paragraph).default([]).describe('The matching commands'),
  })
  .meta({ title: 'UFM Studio exercise' });

export type Exercise = z.infer<typeof exerciseSchema>;
export type FileRecipe = Exercise['files'][number];
export type OptionsRecipe = z.infer<typeof options>;
export type DeviceRecipe = Exercise['devices'][number];
export type Check = Exercise['checks'][number];
export type CheckOf<Kind> = Extract<Check, { is: Kind }>;
