import { expect } from '@playwright/test';
import { test, VIEWS } from './app';
import { begin } from './practice-steps';

/** Runs in the page. Names each toolbar control that is too narrow, is cut off or lies over another. */
function faultsOf(toolbars: Element[]): string[] {
  const nameOf = (control: Element) => control.getAttribute('aria-label') ?? control.textContent?.trim();
  return toolbars.flatMap((toolbar) => {
    const bar = toolbar.getBoundingClientRect();
    const right = Math.min(bar.right, toolbar.closest('main')?.getBoundingClientRect().right ?? 0);
    const controls = [...toolbar.querySelectorAll('button, input, select, label, [role=progressbar]')];
    return controls.flatMap((control, index) => {
      const box = control.getBoundingClientRect();
      const isField = control.matches('input:not([type=checkbox], [type=radio])');
      const usableWidth = isField ? 100 : control.matches('select') ? 60 : 15;
      const covered = controls.slice(index + 1).filter((other) => {
        const { left, right, top, bottom } = other.getBoundingClientRect();
        const meets = left < box.right - 1 && right > box.left + 1 && top < box.bottom && bottom > box.top;
        return meets && !control.contains(other);
      });
      return [
        ...(box.width < usableWidth ? ['is too narrow'] : []),
        ...(box.left < bar.left || box.right > right || box.bottom > bar.bottom ? ['is cut off'] : []),
        ...covered.map((other) => `overlaps ${nameOf(other)}`),
      ].map((fault) => `${nameOf(control)} ${fault}`);
    });
  });
}

test('every toolbar is usable in the smallest window, beside an exercise', async ({ app }) => {
  await app.quit();
  await app.launch({ width: 1024, height: 640 });
  await begin(app, 'Rewrite a sector over Avalon');
  const lastToLoad = {
    Library: app.button('board'),
    Memory: app.field('Go to'),
    Endurance: app.field('Device'),
    'IP Core': app.button('Export VCD…'),
    JTAG: app.field('Filter'),
    Practice: app.region('Practice').getByRole('progressbar'),
  };
  const toolbars = app.page.locator('main .toolbar:visible');
  for (const view of VIEWS) {
    await app.show(view);
    await expect(app.page.getByRole('heading', { name: view, level: 1 })).toBeVisible();
    if (view in lastToLoad) await expect(lastToLoad[view]).toBeVisible();
    expect.soft(await toolbars.evaluateAll(faultsOf), view).toEqual([]);
  }
  await app.show('IP Core');
  await app.button('Examples…').click();
  await app.page.getByRole('button', { name: 'Switch images' }).click();
  await expect(app.field('Log')).toContainText('expect 0x8000');
  await expect(app.field('Which image runs')).toBeInViewport({ ratio: 1 });
  expect.soft(await toolbars.evaluateAll(faultsOf), 'Dual Configuration').toEqual([]);
  await app.tab('Update');
  await expect(app.button('Try Power Cuts')).toBeVisible();
  expect.soft(await toolbars.evaluateAll(faultsOf), 'Update').toEqual([]);
  await app.show('Library');
  expect((await app.button('board').locator('..').boundingBox())?.width).toBeGreaterThan(100);
});
