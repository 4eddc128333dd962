import { defineConfig } from '@playwright/test';

const reports = process.env.UFM_TEST_REPORTS;

export default defineConfig({
  testDir: 'test/ui',
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: reports ? [['list'], ['json', { outputFile: `${reports}/playwright.json` }]] : 'list',
  use: { actionTimeout: 15_000 },
});
