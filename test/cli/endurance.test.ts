import { expect, it } from 'vitest';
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
