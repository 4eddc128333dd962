import { UfmError } from '../../base/errors';
import { grouped, listed } from '../../base/figures';
import { matchName, quoted } from '../../base/names';
import { DENSITIES } from '../../chip/dies';
import { SECTOR_NAMES } from '../../chip/geometry';
import { MODES } from '../../chip/modes';
import { parsePart, VARIANTS, type Part } from '../../chip/part';
import { parseJson } from '../../formats/json';
import { ACCESS_MODES, type Access } from './address-map';
import type { CoreOptions } from './core';
import { MACRO_FAULTS, macroBehaviour } from './latencies';
import {
  BURST_COUNTS,
  BURST_MODES,
  coreParameters,
  INTERFACES,
  MAX_CLOCK_MHZ,
  parameterRefusal,
} from './parameters';

const MAX_TRACE_CYCLES = 2 ** 40;

/** `[repeat, reset_n, read, write, addr, burstcount, writedata, csr_read, csr_write, csr_addr, csr_writedata]` */
export type StimulusRow = number[];
/** `[repeat, waitrequest, readdatavalid, readdata, csr_readdata]`, with null where a value does not matter. */
export type OutputRow = [number, number | null, number | null, number | null, number | null];

/** Inputs for a core, cycle by cycle, and perhaps the outputs that the vendor's core gave. */
export interface Trace {
  name: string;
  part: Part;
  options: CoreOptions;
  /** Word address a starts out holding a × mul + add. */
  initial: { mul: number; add: number };
  stimulus: StimulusRow[];
  expect: OutputRow[] | null;
}

function isWord(value: unknown): boolean {
  return typeof value === 'number' && value >>> 0 === value;
}

/** Takes values out of parsed JSON, and names the file and the key where one is wrong. */
class TraceReader {
  constructor(private readonly fileName: string) {}

  error(place: string, cause: string): UfmError {
    return new UfmError('syntax-error', `${this.fileName}, ${place}: ${cause}.`);
  }

  object(place: string, value: unknown): Record<string, unknown> {
    if (typeof value === 'object' && value !== null && !Array.isArray(value))
      return value as Record<string, unknown>;
    throw this.error(place, 'an object is needed here');
  }

  choice<Choice extends string>(place: string, value: unknown, choices: readonly Choice[]): Choice {
    const choice = typeof value === 'string' && matchName(choices, value);
    if (choice) return choice;
    throw this.error(
      place,
      `${typeof value === 'string' ? quoted(value) : 'the value'} is none of ${listed(choices, 'or')}`,
    );
  }

  number(place: string, value: unknown, max: number): number {
    if (typeof value === 'number' && value >= 0 && value <= max) return value;
    throw this.error(place, `a number from 0 to ${grouped(max)} is needed here`);
  }

  rows(key: string, value: unknown, columns: number, allowsNull: boolean): unknown[][] {
    if (!Array.isArray(value)) throw this.error(key, 'a list of rows is needed here');
    let cycles = 0;
    (value as unknown[]).forEach((row, index) => {
      const fail = (cause: string): UfmError => this.error(`${key} row ${index + 1}`, cause);
      if (!Array.isArray(row) || row.length !== columns) throw fail(`a row has ${columns} values`);
      if (!Number.isInteger(row[0]) || row[0] < 0) throw fail('its repeat count must be a whole number');
      if ((cycles += Number(row[0])) > MAX_TRACE_CYCLES)
        throw fail(`a trace has at most ${grouped(MAX_TRACE_CYCLES)} cycles`);
      for (let column = 1; column < columns; column++) {
        if (!isWord(row[column]) && !(allowsNull && row[column] === null))
          throw fail(`value ${column + 1} is no unsigned 32-bit number`);
      }
    });
    return value as unknown[][];
  }
}

function readSetup(
  reader: TraceReader,
  setup: Record<string, unknown>,
): Pick<Trace, 'part' | 'options' | 'initial'> {
  const choice = <Choice extends string>(
    key: string,
    choices: readonly Choice[],
    fallback?: Choice,
  ): Choice => reader.choice(`setup.${key}`, setup[key] ?? fallback, choices);
  const number = (key: string, max: number, fallback: number): number =>
    reader.number(`setup.${key}`, setup[key] ?? fallback, max);
  const density = choice('density', DENSITIES);
  const variant = choice('variant', VARIANTS);
  const part = { ...parsePart(`${density}SC`), variant };
  const access: Access = Object.fromEntries(
    Object.entries(reader.object('setup.access', setup.access ?? {})).map(([sector, mode]) => [
      reader.choice('setup.access', sector, SECTOR_NAMES),
      reader.choice(`setup.access.${quoted(sector)}`, mode, ACCESS_MODES),
    ]),
  );
  const kind = {
    mode: choice('mode', MODES),
    interface: choice('interface', INTERFACES, 'parallel'),
    burstMode: choice('burstMode', BURST_MODES, 'incrementing'),
    access,
  };
  const defaults = coreParameters(part, kind);
  const parameters = {
    ...defaults,
    burstCount: number('burstCount', Math.max(...BURST_COUNTS), defaults.burstCount),
    clockMHz: number('clockMHz', MAX_CLOCK_MHZ, defaults.clockMHz),
  };
  const refusal = parameterRefusal(part, parameters);
  if (refusal) throw reader.error('setup', refusal);

  const typical = macroBehaviour();
  const macro = {
    programBusyNs: number('programBusyNs', 1e12, typical.programBusyNs),
    eraseBusyNs: number('eraseBusyNs', 1e12, typical.eraseBusyNs),
    macroFault: choice('macroFault', MACRO_FAULTS, typical.macroFault),
  };
  const { mul, add } = reader.object('setup.initial', setup.initial ?? { mul: 0, add: 0xffffffff });
  const initial = {
    mul: reader.number('setup.initial.mul', mul, 0xffffffff),
    add: reader.number('setup.initial.add', add, 0xffffffff),
  };
  return { part, options: { ...parameters, ...macro }, initial };
}

export function readTrace(name: string, bytes: Uint8Array): Trace {
  const reader = new TraceReader(name);
  const { setup, stimulus, expect } = reader.object('at the top', parseJson(name, bytes));
  return {
    name,
    ...readSetup(reader, reader.object('setup', setup)),
    stimulus: reader.rows('stimulus', stimulus, 11, false) as StimulusRow[],
    expect:
      expect === undefined || expect === null
        ? null
        : (reader.rows('expect', expect, 5, true) as OutputRow[]),
  };
}
