import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { enduranceReport } from '@shared/features/endurance/report';
import { reportHtml } from '@shared/features/report/html';
import { workspace } from '../support/workspace';

const NAME = '=1+1,"<script>x</script>';

function wornDevice() {
  const space = workspace();
  space.ufm('device', 'create', NAME, '--part', '10M08SAE144C8G');
  space.ufm('endurance', 'cycle', NAME, '--cycles', '25', '--sector', 'UFM0', '--page', '2');
  return space;
}

test('the CSV report has every page and the retention, and a name stays text', () => {
  const { ufm, path } = wornDevice();
  expect(ufm('endurance', 'report', NAME, '-o', 'wear.csv').status).toBe(0);
  const lines = readFileSync(path('wear.csv'), 'utf8').split('\n');
  expect(lines).toContain(`Device,"'=1+1,""<script>x</script>",`);
  expect(lines).toContain('UFM0 page 2,25,9975,within its rating');
  expect(lines.filter((line) => /^[UC]FM\d page/.test(line))).toHaveLength(8 + 8 + 41 + 29 + 70);
  expect(lines).toEqual(
    expect.arrayContaining(['25,over 100,extrapolated', '85,20,specified', '125,3.54,extrapolated']),
  );
  // Scripts find the columns by these released headings.
  expect(lines).toEqual(
    expect.arrayContaining(['Figure,Value,Standing', 'Temperature (°C),Years,Standing', 'Standing,Meaning']),
  );
});

test('the HTML report holds its plots, loads nothing, and a name stays text', () => {
  const { ufm, path } = wornDevice();
  expect(ufm('endurance', 'report', NAME, '-o', 'wear.html').status).toBe(0);
  const html = readFileSync(path('wear.html'), 'utf8');
  expect(html.match(/<svg /g)).toHaveLength(4);
  expect(html).toContain('=1+1,&#34;&#60;script&#62;');
  expect(html).not.toMatch(/<script|src=|href=|url\(|NaN/);
});

test("a scheme's name stays text in its table and its bars, even with nothing to draw", () => {
  const bars = [{ label: NAME, value: 0, text: NAME }];
  const html = reportHtml(
    enduranceReport(null, [{ title: NAME, note: NAME, columns: [NAME], rows: [[NAME]], bars }]),
  );
  expect(html.match(/<svg /g)).toHaveLength(2);
  expect(html).not.toMatch(/<script|NaN/);
});

test('an unknown extension or device writes nothing', () => {
  const { ufm, path } = wornDevice();
  expect(ufm('endurance', 'report', NAME, '-o', 'wear.pdf').json.error.message).toContain('.html or .csv');
  expect(ufm('endurance', 'report', 'absent', '-o', 'wear.csv').json.error.code).toBe('not-found');
  expect(['wear.pdf', 'wear.csv'].map(path).filter(existsSync)).toEqual([]);
});
