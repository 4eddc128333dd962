import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

/** The headless shell comes first: a full browser spends much of each test on a toolbar that nobody sees. */
const CHROMIUMS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

function onPath(names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

export async function chromiumOptions(): Promise<LaunchOptions> {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-gpu'];
  const installed = [...onPath(CHROMIUMS), chromium.executablePath()].find(existsSync);
  if (installed) return { executablePath: installed, args };
  if (process.platform !== 'linux')
    return { channel: process.platform === 'win32' ? 'msedge' : 'chrome', args };
  // This build brings the system libraries that a bare machine lacks, but unpacks them only when it believes it is on Lambda.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs22.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath(), args };
}

/** Debian's own Firefox, which Playwright drives over WebDriver BiDi. Undefined where there is none. */
export function firefoxOptions(): LaunchOptions | undefined {
  const executablePath = onPath(['firefox-esr']).find(existsSync);
  return executablePath ? { channel: 'moz-firefox', executablePath } : undefined;
}
