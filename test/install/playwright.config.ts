import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

// Apart from the other tests, since these reach the npm registry and take minutes.
export default defineConfig({ ...base, testDir: '.', timeout: 420_000 });
