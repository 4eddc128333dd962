import { z } from 'zod';
import { DENSITIES } from '../chip/dies';
import { SLOTS } from '../features/convert/convert-setup';
import { NOTATIONS } from '../features/memory/notation';
import { SCHEME_NAMES } from '../features/schemes/schemes';
import type { ArgumentSchemas } from './contract';
import { convertSetup } from './convert';
import { parameters } from './ip-core';
import { subject } from './subjects';
import { imageName } from './update';
import { chosenFile, entryId, speed, text } from './values';

/** A field may hold anything while someone types. Whoever acts on it checks it. */
const typed = z.string();
/** NaN, which JSON stores as null, stands for a field that is empty or holds no number. */
const typedNumber = z.number().catch(NaN);

/** What the user has typed or set in each view, and the library keeps. */
export const FORM_FIELDS = {
  /** The size of each split's first pane, in percent. */
  panes: { sizes: z.record(z.string(), z.number().min(0).max(100)) },
  messages: { filter: z.enum(['All', 'Errors', 'Warnings']), search: typed },
  library: {
    text: typed,
    shelf: z.enum(['All', 'Images', 'Devices', 'Trash']),
    tag: typed.nullable(),
    density: z.enum(DENSITIES).nullable(),
    sort: z.enum(['name', 'part', 'date']),
    descending: z.boolean(),
    selectedId: entryId.nullable(),
  },
  memory: {
    subject: subject.nullable(),
    other: subject.nullable(),
    section: typed.nullable(),
    notation: z.enum(['words', 'bytes']),
    address: typed,
    unit: z.enum(['byte', 'word']),
    sought: typed,
    soughtAs: z.enum(NOTATIONS),
  },
  convert: {
    setup: convertSetup.extend({ part: typed, output: typed }),
    missing: z.partialRecord(z.enum(SLOTS), typed),
  },
  endurance: {
    tab: z.enum(['Wear', 'Race', 'Power Cuts', 'Retention']),
    deviceId: entryId.nullable(),
    ownCopyId: entryId.nullable(),
    wantsCopies: z.boolean(),
    extent: z.enum(['page', 'sector', 'ufm']),
    sector: typed.nullable(),
    page: z.int().nonnegative(),
    cycles: typedNumber,
    cyclesPerSecond: z.number().positive().nullable(),
    untilFailure: z.boolean(),
    celsius: typedNumber,
    years: typedNumber,
  },
  cut: { during: z.enum(['erase', 'program']).nullable(), percent: z.number(), ramp: typedNumber },
  trial: { part: typed, recordBytes: typedNumber, pages: typedNumber, own: chosenFile.nullable() },
  race: { writesPerDay: typedNumber },
  sweep: { scheme: z.enum([...SCHEME_NAMES, 'own']) },
  script: {
    script: typed,
    scriptName: typed,
    openedScript: typed,
    replacedScript: z.object({ script: typed, scriptName: typed }).nullable(),
  },
  /** Apart from the script, which an export takes along: the ids of files mean nothing in another library. */
  scriptFiles: {
    source: chosenFile.nullable(),
    replacedSource: chosenFile.nullable(),
    added: z.array(chosenFile),
  },
  console: {
    tab: z.enum(['Simulation', 'Parameters', 'Update']),
    shownCore: z.enum(['On-Chip Flash', 'Dual Configuration']),
    typed,
    entered: z.array(typed),
  },
  /** Parameters that are not generated yet. `basis` is the core on which they were edited. */
  draft: {
    basis: z.object({ part: typed, parameters }).nullable(),
    parameters: parameters.extend({ clockMHz: typedNumber }),
    initialises: z.boolean(),
    file: chosenFile.nullable(),
  },
  update: {
    deviceId: entryId.nullable(),
    file: chosenFile.nullable(),
    section: imageName.nullable(),
    from: imageName.nullable(),
    isEncrypted: z.boolean(),
    reboots: z.boolean(),
    speed,
    panel: z.enum(['Steps', 'Power Cuts', 'Bus Script']),
  },
  jtag: { deviceId: entryId.nullable(), filter: typed },
  byHand: {
    instruction: typed,
    data: typed,
    bits: typedNumber,
    reversed: z.boolean(),
    tdi: z.boolean(),
    clocks: typedNumber,
  },
};

/** These hold work rather than a place in a view, so every window shows what one of them types there. */
export const COMMON_FORMS: readonly FormName[] = ['convert', 'script', 'scriptFiles', 'draft'];

export type FormName = keyof typeof FORM_FIELDS;
export type Form<Name extends FormName> = z.infer<z.ZodObject<(typeof FORM_FIELDS)[Name]>>;
export type Forms = { [Name in FormName]?: Partial<Form<Name>> };

export interface FormsApi {
  /** The fields that were ever changed. */
  load(): Forms;
  /** Takes only the fields that have changed, so that two windows do not undo each other's work. */
  save(changes: Forms, windowId: string): void;
}

export type FormsEvent = { type: 'forms-changed'; changes: Forms; windowId: string };

const forms = Object.entries(FORM_FIELDS).map(([name, fields]) => [name, z.strictObject(fields).partial()]);

export const formsArguments: ArgumentSchemas<FormsApi> = {
  load: z.tuple([]),
  save: z.tuple([z.strictObject(Object.fromEntries(forms) as Record<FormName, z.ZodObject>).partial(), text]),
};
