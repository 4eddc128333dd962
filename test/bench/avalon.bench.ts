import { PerformanceObserver } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { parsePart } from '@shared/chip/part';
import { OnChipFlash } from '@shared/routes/avalon/core';
import { ratio, timeInTurns } from './measure';

const CYCLES = 20_000_000;
const part = parsePart('10M08SA');
const cells = Uint32Array.from({ length: 8192 }, (_, index) => Math.imul(index, 0x9e3779b1));

function minimalLoop() {
  let state = 0;
  let address = 0;
  let total = 0;
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    if (state < 2) total = (total + cells[address++ & 8191]) | 0;
    state = state === 5 ? 0 : state + 1;
  }
  return total;
}

/** A master that reads back to back, looking at the ports in every cycle. */
function burstReads(core: OnChipFlash) {
  const count = core.parameters.burstCount;
  let total = 0;
  core.avmm_data_read = 1;
  core.avmm_data_burstcount = count;
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    const accepted = core.avmm_data_waitrequest === 0;
    if (core.avmm_data_readdatavalid) total = (total + core.avmm_data_readdata) | 0;
    core.clock();
    if (accepted) core.avmm_data_addr = (core.avmm_data_addr + count) & 8191;
  }
  return total;
}

function repeated(operation: (core: OnChipFlash) => void) {
  const core = new OnChipFlash(part);
  core.avmm_data_burstcount = 1;
  return () => {
    for (let round = 0; round < 20_000; round++) operation(core);
  };
}

export default async function* () {
  const cores = [128, 8].map((burstCount) => new OnChipFlash(part, { burstCount }));
  for (const core of cores) {
    core.flash.program(512, cells);
    const times = await timeInTurns(9, () => burstReads(core), minimalLoop);
    const figure = ratio(
      `Bursts of ${core.parameters.burstCount}, per cycle, against a minimal loop`,
      times,
      4,
    );
    yield {
      ...figure,
      detail: `${(CYCLES / times[0] / 1000).toFixed(0)} million cycles a second; ${figure.detail}`,
    };
  }

  let collections = 0;
  await sleep(50);
  const observer = new PerformanceObserver((list) => (collections += list.getEntries().length));
  observer.observe({ type: 'gc' });
  for (let round = 0; round < 5; round++) burstReads(cores[1]);
  await sleep(50);
  observer.disconnect();
  yield {
    what: 'Garbage collections in 100 million cycles',
    value: collections,
    unit: '',
    target: 0,
    detail: '',
  };

  const erase = repeated((core) => {
    [core.avmm_csr_write, core.avmm_csr_addr, core.avmm_csr_writedata] = [1, 1, 0x307000ff];
    core.clock();
    core.avmm_csr_write = 0;
    core.run(40_600_100);
    core.flash.erases[1] = 0;
  });
  const read = repeated((core) => {
    core.avmm_data_read = 1;
    core.run(3);
    core.avmm_data_read = 0;
    core.run(13);
  });
  yield ratio('A 350 ms erase at 116 MHz, against a single read', await timeInTurns(9, erase, read), 3);
}
