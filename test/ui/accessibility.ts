import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import type { App } from './app';

/** No axe finding of any weight in the foremost dialog, or else the whole window. Only contrast differs in the dark. */
export async function expectAccessible(app: App, place: string) {
  const scope = (await app.page.getByRole('dialog').count()) > 0 ? 'dialog[open]' : 'html';
  for (const colorScheme of ['dark', 'light'] as const) {
    await app.page.emulateMedia({ colorScheme });
    // Loading axe takes longer than running it, so a page gets it once.
    const axeSource = (await app.page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    const axe = new AxeBuilder({ page: app.page, axeSource })
      .setLegacyMode()
      .include(scope)
      .options({ resultTypes: ['violations'] });
    const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
    const findings = violations.map(
      ({ id, impact, nodes }) => `${impact} ${id}: ${nodes[0].html.slice(0, 160)}`,
    );
    expect.soft(findings, `${place}, ${colorScheme}`).toEqual([]);
  }
}
