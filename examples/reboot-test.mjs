// The logic that switches images, tested against the Dual Configuration core.
//
//   node examples/reboot-test.mjs
import assert from 'node:assert/strict';
import { DualConfiguration, parsePart } from 'ufm-studio';

let isUpdateGood = true;

const core = new DualConfiguration(parsePart('10M08SA'), {
  clockMHz: 50,
  // The test decides what loads. With `flash: onChipFlash.flash` instead, the images themselves are checked.
  isImageGood: (image) => image === 0 || isUpdateGood,
  // An observer learns what real logic cannot: that a write was dropped.
  onEvent: (event) => event.type === 'dropped' && console.log(`dropped a write to offset ${event.offset}`),
});

// The bus. A write takes one cycle, and a read has one wait state.
function write(offset, word) {
  Object.assign(core, { avmm_rcv_address: offset, avmm_rcv_writedata: word, avmm_rcv_write: 1 });
  core.clock();
  core.avmm_rcv_write = 0;
}

function read(offset) {
  Object.assign(core, { avmm_rcv_address: offset, avmm_rcv_read: 1 });
  core.clock();
  const word = core.avmm_rcv_readdata;
  core.clock();
  core.avmm_rcv_read = 0;
  return word;
}

// The driver.
function writeAndWait(offset, word) {
  write(offset, word);
  // Leave this out to see the test fail.
  while (read(3) & 1);
}

function switchTo(image) {
  writeAndWait(1, 1 | (image << 1));
  write(0, 1);
}

function presentState() {
  writeAndWait(2, 1);
  return (read(4) >> 13) & 0xf;
}

// The test. A reboot takes milliseconds, and run() passes over them at no cost.
const TENTH_OF_A_SECOND = 5_000_000;
const [IMAGE_1, IMAGE_0_AS_FALLBACK] = [4, 5];

switchTo(1);
core.run(TENTH_OF_A_SECOND);
assert.equal(presentState(), IMAGE_1);

isUpdateGood = false;
switchTo(1);
core.run(TENTH_OF_A_SECOND);
assert.equal(presentState(), IMAGE_0_AS_FALLBACK);
console.log(`Passed in ${core.cycle} cycles.`);
