import { describe, expect, test, vi } from 'vitest';
import { commandsOf } from '@shared/api/commands';
import { menuTemplate } from '../../../../electron/main/menu-template';

function menusOn(platform: NodeJS.Platform) {
  const runCommand = vi.fn();
  const template = menuTemplate(platform, { runCommand, restoreBackup: vi.fn(), openLog: vi.fn() });
  const nameOf = ({ role, id, label, type }) => role ?? id ?? label ?? type;
  const items = template.flatMap(({ submenu = [] }) => submenu);
  return {
    items,
    menus: Object.fromEntries(template.map((menu) => [nameOf(menu), (menu.submenu ?? []).map(nameOf)])),
    /** What the page is told when an item is picked with this event. */
    pick(id: string, event: object) {
      items.find((item) => item.id === id).click(null, null, event);
      return runCommand.mock.lastCall;
    },
  };
}

describe.each(['linux', 'win32', 'darwin'] as const)('on %s', (platform) => {
  const { items, menus } = menusOn(platform);

  test('each command is there once with its key, and so is Quit', () => {
    for (const { id, label, shortcut } of commandsOf())
      expect(items.filter((item) => item.id === id)).toMatchObject([
        { label, accelerator: shortcut, registerAccelerator: false },
      ]);
    expect(items.filter(({ role }) => role === 'quit')).toHaveLength(1);
  });

  test('Edit begins with the standard items, and no separator stands alone', () => {
    expect((menus.Edit ?? menus['&Edit']).join(' ')).toMatch(
      /^undo redo separator cut copy paste selectAll /,
    );
    for (const names of Object.values(menus))
      expect(names.join(' ')).not.toMatch(/^separator|separator separator|separator$/);
  });
});

test.each(['linux', 'win32'] as const)('%s has Quit in File and About in Help', (platform) => {
  const { menus, pick } = menusOn(platform);
  expect(Object.keys(menus)).toEqual(['&File', '&Edit', '&View', '&Processing', '&Tools', '&Help']);
  expect(menus['&File'].at(-1)).toBe('quit');
  expect(menus['&Help']).toContain('about');
  // Alt opens a menu there.
  expect(pick('move-up', { triggeredByAccelerator: true, altKey: true })).toEqual(['move-up', false]);
});

test('macOS has its application, Window and Help menus', () => {
  const { menus } = menusOn('darwin');
  expect(Object.keys(menus).join(' ')).toBe('appMenu File Edit View Processing Tools windowMenu help');
  expect(menus.appMenu.join(' ')).toBe(
    'about separator services separator hide hideOthers unhide separator quit',
  );
  expect(menus.File.at(-1)).toBe('close');
});

test('on macOS the page is told whether a command came by its key', () => {
  const { pick } = menusOn('darwin');
  expect(pick('start', { triggeredByAccelerator: true, metaKey: true })).toEqual(['start', true]);
  expect(pick('move-up', { triggeredByAccelerator: true, altKey: true })).toEqual(['move-up', true]);
  expect(pick('start', { triggeredByAccelerator: false, metaKey: true })).toEqual(['start', false]);
  // With the arrow keys and Return.
  expect(pick('start', { triggeredByAccelerator: true })).toEqual(['start', false]);
  expect(pick('manual', { triggeredByAccelerator: true, altKey: true })).toEqual(['manual', false]);
});
