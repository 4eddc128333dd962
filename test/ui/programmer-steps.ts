import { expect } from '@playwright/test';
import type { App } from './app';

export async function connectAndDetect(app: App, beforeOk = async () => {}) {
  await app.button('Hardware Setup…').click();
  await app.page.getByLabel('Currently selected hardware').selectOption('USB-Blaster [USB-0]');
  await app.button('Close').click();
  await app.page.getByRole('combobox', { name: 'Mode' }).selectOption('JTAG');
  await app.button('Auto Detect').click();
  await beforeOk();
  await app.button('OK').click();
  await expect(table(app)).toContainText('<none>');
}

export function table(app: App) {
  return app.page.getByRole('table', { name: 'Device chain' });
}

export function box(app: App, name: string, device = 1) {
  return app.page.getByRole('checkbox', { name: `${name} of device ${device}` });
}

export async function tick(app: App, name: string, device = 1) {
  await box(app, name, device).click();
  await expect(box(app, name, device)).toBeChecked();
}

export async function useExample(app: App, name: string) {
  await app.button('Examples…').click();
  await app.dialog('Examples and Recent Files').getByRole('button', { name }).click();
  await expect(table(app)).toContainText(name);
}

export async function start(app: App, speed = 'Instant') {
  await app.page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: speed });
  await app.button('Start').click();
}

export function progress(app: App) {
  return app.page.getByRole('progressbar');
}
