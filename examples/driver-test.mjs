// A flash driver tested against the On-Chip Flash core, cycle by cycle.
//
//   node examples/driver-test.mjs
import assert from 'node:assert/strict';
import { OnChipFlash, parsePart } from 'ufm-studio';

const core = new OnChipFlash(parsePart('10M08SA'), {
  clockMHz: 50,
  // An observer learns what real logic cannot: why an operation was refused.
  onEvent: (event) => event.type === 'refused' && console.log(`refused: ${event.refusal}`),
});

// The bus. In each cycle: set the inputs, read the outputs, then clock.
// run(steadyCycles()) jumps to the next change, so a wait of any length costs nothing.
function waitFor(condition) {
  while (!condition()) core.run(core.steadyCycles());
}

function writeControl(value) {
  Object.assign(core, { avmm_csr_addr: 1, avmm_csr_writedata: value, avmm_csr_write: 1 });
  core.clock();
  core.avmm_csr_write = 0;
}

function statusWhenIdle() {
  Object.assign(core, { avmm_csr_addr: 0, avmm_csr_read: 1 });
  // Busy shows only in the third cycle after an erase is asked for. Make this 1 to see the test fail.
  core.run(3);
  waitFor(() => (core.avmm_csr_readdata & 3) === 0);
  core.avmm_csr_read = 0;
  return core.avmm_csr_readdata;
}

function command(signal, address, word = 0) {
  Object.assign(core, {
    [signal]: 1,
    avmm_data_addr: address,
    avmm_data_writedata: word,
    avmm_data_burstcount: 1,
  });
  waitFor(() => !core.avmm_data_waitrequest);
  core.clock();
  core[signal] = 0;
}

// The driver.
const PROTECTED = 0x3fffffff;
const SECTOR_1_OPEN = PROTECTED & ~(1 << 23);
const WRITE_OK = 1 << 3;
const ERASE_OK = 1 << 4;

function store(address, word) {
  statusWhenIdle();
  writeControl((SECTOR_1_OPEN & ~0xfffff) | address);
  assert.ok(statusWhenIdle() & ERASE_OK, 'erase');
  command('avmm_data_write', address, word);
  assert.ok(statusWhenIdle() & WRITE_OK, 'program');
  writeControl(PROTECTED);
}

function load(address) {
  command('avmm_data_read', address);
  waitFor(() => core.avmm_data_readdatavalid);
  return core.avmm_data_readdata;
}

// The test.
for (const word of [0x0000ffff, 0xffff0000]) {
  store(0x10, word);
  assert.equal(load(0x10), word);
}
console.log(`Passed in ${core.cycle} cycles, with ${Math.max(...core.flash.erases)} erases.`);
