// Tells how many tests were skipped for want of real Quartus files, from the reports that UFM_TEST_REPORTS asks for.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const report = (name) => JSON.parse(readFileSync(join(process.argv[2], name), 'utf8'));
const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];

const inVitest = report('vitest.json').testResults.flatMap(({ name, assertionResults }) =>
  assertionResults.filter(
    ({ status, fullName }) =>
      status === 'skipped' && (/conformance/.test(name) || /from Quartus/.test(fullName)),
  ),
);
const inPlaywright = specsOf(report('playwright.json'))
  .flatMap(({ tests }) => tests)
  .filter(({ annotations }) =>
    annotations.some(({ type, description }) => type === 'skip' && /real files/.test(description)),
  );

console.log(`== Real-file tests skipped: ${inVitest.length + inPlaywright.length}`);
