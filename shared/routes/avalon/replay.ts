import { UfmError } from '../../base/errors';
import { grouped, sum } from '../../base/figures';
import { OnChipFlash } from './core';
import type { OutputRow, StimulusRow, Trace } from './trace';
import type { Sampler } from './waveform';

const MAX_OUTPUT_ROWS = 5_000_000;
/** Waits are skipped, but a request that is held for ever has to be stepped through. */
const MAX_STEPS = 1_000_000_000;
const OUTPUT_NAMES = ['', 'waitrequest', 'readdatavalid', 'readdata', 'csr_readdata'];

interface Replay {
  cycles: number;
  /** Cycles with `readdatavalid` high: on the serial interface, bits. */
  wordsRead: number;
  /** Of `readdata` in those cycles, modulo 2³². */
  readSum: number;
  /** Empty unless asked for, or needed to compare. */
  outputs: OutputRow[];
  mismatch: TraceMismatch | null;
}

interface TraceMismatch {
  cycle: number;
  signal: string;
  expected: number | null;
  actual: number | null;
}

interface ReplayOptions {
  keepOutputs: boolean;
  maxSteps?: number;
  sampler?: Sampler;
}

export function coreFor({ part, options, initial }: Trace): OnChipFlash {
  const core = new OnChipFlash(part, options);
  for (let address = 0; address < core.map.words; address++) {
    core.flash.programWord(core.map.cellAt(address), Math.imul(address, initial.mul) + initial.add);
  }
  return core;
}

export function applyRow(core: OnChipFlash, row: StimulusRow): void {
  core.reset_n = row[1];
  core.avmm_data_read = row[2];
  core.avmm_data_write = row[3];
  core.avmm_data_addr = row[4];
  core.avmm_data_burstcount = row[5];
  core.avmm_data_writedata = row[6];
  core.avmm_csr_read = row[7];
  core.avmm_csr_write = row[8];
  core.avmm_csr_addr = row[9];
  core.avmm_csr_writedata = row[10];
}

function append(outputs: OutputRow[], row: OutputRow, traceName: string): void {
  const last = outputs.at(-1);
  if (last && last[1] === row[1] && last[2] === row[2] && last[3] === row[3] && last[4] === row[4])
    last[0] += row[0];
  else if (outputs.push(row) > MAX_OUTPUT_ROWS) {
    throw new UfmError(
      'too-large',
      `${traceName} gives more than ${grouped(MAX_OUTPUT_ROWS)} rows of outputs. Shorten it, or ask for the summary.`,
    );
  }
}

function firstMismatch(expected: readonly OutputRow[], actual: readonly OutputRow[]): TraceMismatch | null {
  const [wanted, cycles] = [expected, actual].map((rows) => sum(rows.map(([repeat]) => repeat)));
  let index = 0;
  let start = 0;
  let cycle = 0;
  for (const row of expected) {
    for (
      const end = Math.min(cycle + row[0], cycles);
      cycle < end;
      cycle = Math.min(end, start + actual[index][0])
    ) {
      while (start + actual[index][0] <= cycle) start += actual[index++][0];
      const column = [1, 2, 3, 4].find(
        (candidate) => row[candidate] !== null && row[candidate] !== actual[index][candidate],
      );
      if (column)
        return { cycle, signal: OUTPUT_NAMES[column], expected: row[column], actual: actual[index][column] };
    }
  }
  return wanted === cycles
    ? null
    : { cycle: Math.min(wanted, cycles), signal: 'the number of cycles', expected: wanted, actual: cycles };
}

function tooBusy({ name, stimulus }: Trace, row: StimulusRow, maxSteps: number): UfmError {
  return new UfmError(
    'too-large',
    `${name}, stimulus row ${stimulus.indexOf(row) + 1}: the trace has more than ${grouped(maxSteps)} cycles that are not waits. Shorten it.`,
  );
}

/** Asking how long nothing happens costs more than stepping through a few cycles. */
const WORTH_SKIPPING = 24;

export function replayTrace(
  trace: Trace,
  { keepOutputs, sampler, maxSteps = MAX_STEPS }: ReplayOptions,
): Replay {
  const core = coreFor(trace);
  const hasControlPort = core.map.isWritable;
  const records = keepOutputs || trace.expect !== null;
  const outputs: OutputRow[] = [];
  let wordsRead = 0;
  let readSum = 0;
  let wasRead = 0;
  let quietCycles = 0;
  let steps = 0;

  for (const row of trace.stimulus) {
    applyRow(core, row);
    for (let left = row[0]; left > 0;) {
      if (++steps > maxSteps) throw tooBusy(trace, row, maxSteps);
      const valid = core.avmm_data_readdatavalid;
      const maySkip =
        !valid && left > WORTH_SKIPPING && quietCycles > WORTH_SKIPPING && wasRead === core.avmm_csr_read;
      const cycles = maySkip ? Math.min(left, core.steadyCycles()) : 1;
      const data = valid ? core.avmm_data_readdata : 0;
      quietCycles = valid ? 0 : quietCycles + cycles;
      wordsRead += valid;
      readSum = (readSum + data) | 0;
      if (records) {
        const register = wasRead && hasControlPort ? core.avmm_csr_readdata : null;
        append(
          outputs,
          [cycles, core.avmm_data_waitrequest, valid, valid ? data : null, register],
          trace.name,
        );
      }
      sampler?.sample(core, cycles);
      if (cycles === 1) core.clock();
      else core.run(cycles);
      wasRead = core.avmm_csr_read;
      left -= cycles;
    }
  }
  return {
    cycles: core.cycle,
    wordsRead,
    readSum: readSum >>> 0,
    outputs,
    mismatch: trace.expect && firstMismatch(trace.expect, outputs),
  };
}
