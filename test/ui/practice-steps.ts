import { expect, type Locator } from '@playwright/test';
import type { App } from './app';

export const panel = (app: App) => app.region('Exercise');
export const checks = (app: App, list: 'Goals' | 'Keep') => panel(app).getByRole('list', { name: list });

export async function begin(app: App, title: string) {
  await app.show('Practice');
  await app.button(`Start: ${title}`).click();
  await expect(panel(app).getByRole('heading', { name: title })).toBeVisible();
}

export function offered(app: App, name: string) {
  return app.dialog('Choose a File').getByRole('button', { name });
}

export async function pick(app: App, button: string, name: string) {
  await app.button(button).click();
  await offered(app, name).click();
}

export async function expectPassed(app: App) {
  await expect(panel(app).getByRole('heading', { name: 'On a real board' })).toBeVisible();
  await expect(checks(app, 'Goals')).not.toContainText('To do');
}

export async function leave(app: App, { givingUp = false } = {}) {
  await panel(app).getByRole('button', { name: 'Leave' }).click();
  if (givingUp) await app.dialog('Give up this attempt?').getByRole('button', { name: 'Leave' }).click();
  await expect(app.button('Load Exercise…')).toBeVisible();
  await expect(panel(app)).toBeHidden();
}

/** Presses Tab until the target has the focus, and then the key. */
export async function tabTo(app: App, target: Locator, key = 'Enter') {
  await expect(target).toBeVisible();
  const hasFocus = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 100 && !(await hasFocus()); presses++) await app.page.keyboard.press('Tab');
  await expect(target).toBeFocused();
  await app.page.keyboard.press(key);
}
