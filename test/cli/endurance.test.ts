import { expect, it } from 'vitest';
import { desk } from '../support/desk';
import { example } from '../support/files';
import { workspace } from '../support/workspace';

function withBoard() {
  const space = workspace();
  space.ufm('device', 'create', 'board', '--part', '10M08SAE144', '--seed', '1');
  return space;
}

it('keeps the wear of one run for the next, and fails where the seed says', () => {
  const { ufm } = withBoard();
  const cycle = (cycles) =>
    ufm('endurance', 'cycle', 'board', '--cycles', cycles, '--sector', 'UFM1', '--page', '1').json;
  const first = cycle('10000');
  expect(first).toMatchObject({ cycles: 10_000, maxErases: 10_000, firstFailureCycle: null });
  expect(first.deviceSeconds).toBeCloseTo(10_000 * (0.35 + 512 * 305e-6));
  // With seed 1, page 2 of the array lives for 54,051 erases.
  expect(cycle('50000')).toMatchObject({ maxErases: 60_000, firstFailureCycle: 44_051 });
  ufm('erase', 'board');
  expect(ufm('blank-check', 'board')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cause is wear'),
  });
});

it('leaves the original alone when it works on a copy', () => {
  const { ufm } = withBoard();
  const { device } = ufm('endurance', 'cycle', 'board', '--cycles', '5', '--copy').json;
  expect(ufm('wear', 'board').json.maxErases).toBe(0);
  expect(ufm('wear', device).json.pages.filter(({ erases }) => erases === 5)).toHaveLength(57);
});

it('adds one bake to another, until a verify fails for retention', () => {
  const { ufm } = withBoard();
  ufm('program', 'board', example('font.pof'));
  const bake = () => ufm('endurance', 'bake', 'board', '--years', '10', '--celsius', '100').json.changedBits;
  expect(bake()).toBe(0);
  expect(bake()).toBeGreaterThan(0);
  expect(ufm('verify', 'board', example('font.pof')).stderr).toMatch(/retention loss/);
});

/** A board whose UFM begins with a page of zeros: 16,384 bits that can fade. */
async function oven() {
  const space = await desk();
  await space.ufm('erase', 'board');
  const zeros = space.write('zeros.bin', new Uint8Array(2048));
  await space.ufm('program', 'board', zeros);
  const bake = (years, ...more) =>
    space.ufm('endurance', 'bake', 'board', '--years', years, '--celsius', '100', ...more);
  return { ...space, zeros, bake };
}
const [HARMLESS, HARMFUL, FATAL] = ['0.000001', '100', '1000'];

it('counts what earlier bakes have faded, on a lab copy too', async () => {
  const { ufm, bake, open } = await oven();
  const first = await bake(HARMFUL);
  await ufm('verify', 'board', example('font.pof'));
  const second = await bake(HARMFUL);
  const ones = [...open().devices.load('board').flash.words.subarray(512, 1024)]
    .map((word) => word.toString(2).replaceAll('0', ''))
    .join('').length;
  expect(first.changedBits + second.changedBits).toBe(ones);

  const failed = { verified: false, changedBits: 0, fadedBits: ones, fadedPages: [1] };
  expect(await bake(HARMLESS)).toMatchObject({ ...failed, firstJobId: first.jobId });
  const onCopy = await bake(HARMLESS, '--copy');
  expect(onCopy).toMatchObject({ ...failed, summary: expect.stringMatching(/^Verify fails/) });
});

it('still counts them after a word is added to their page', async () => {
  const { ufm, write, bake } = await oven();
  await bake(FATAL);
  await ufm('bus', 'run', 'board', write('add.bus', 'unprotect 1\nwrite 0 0\npoll\nprotect 1'));
  expect((await bake(FATAL)).fadedBits).toBe(16_384);
});

it.each([
  ['programmed again', (zeros) => ['program', 'board', zeros]],
  ['erased, although they read as blank already', () => ['erase', 'board']],
])('forgets the faded pages once they are %s', async (_, jobOf) => {
  const { ufm, zeros, bake } = await oven();
  expect((await bake(FATAL)).fadedBits).toBe(16_384);
  await ufm(...jobOf(zeros));
  // Just past the retention, where no bit fades yet.
  await bake('10.01');
  expect(await bake(HARMLESS)).toMatchObject({ verified: true, summary: expect.stringMatching(/^Verified/) });
});

it('does not call a page verified that a power cut has torn', async () => {
  const { ufm, bake } = await oven();
  await ufm('endurance', 'cut', 'board', '--sector', 'UFM1', '--page', '0');
  expect(await bake(HARMLESS)).toMatchObject({
    verified: false,
    summary: expect.stringContaining('a power cut has left UFM1 page 0 partly done'),
  });
});

it('remembers a power cut, and reports a supply that fell too fast', () => {
  const { ufm } = withBoard();
  ufm('program', 'board', example('font.pof'));
  expect(
    ufm('endurance', 'cut', 'board', '--sector', 'UFM1', '--page', '0', '--ramp', '0.1').json.violation,
  ).toMatch(/0\.073/);
  expect(ufm('verify', 'board', example('font.pof')).stderr).toMatch(/UFM1 page 0 was cut short/);
});

it("gives the guide's retention", () => {
  expect(workspace().ufm('endurance', 'retention', '--celsius', '85').json).toEqual({
    years: 20,
    standing: 'specified',
  });
});

it.each([
  [['--cycles', '0'], /from 1 to/],
  [['--cycles', '1', '--page', '0'], /Name the sector/],
  [['--cycles', '1', '--sector', 'UFM1', '--page', '8'], /0 to 7/],
])('refuses %j', (args, message) => {
  expect(withBoard().ufm('endurance', 'cycle', 'board', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
