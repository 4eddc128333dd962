export const MENUS = ['File', 'Edit', 'View', 'Processing', 'Tools', 'Help'] as const;
export type MenuName = (typeof MENUS)[number];

interface CommandEntry {
  menu: MenuName;
  label: string;
  /** In Electron's accelerator syntax. */
  shortcut?: string;
  startsGroup?: boolean;
}

/** Their commands act on the Programmer, so their keys work only while it shows. */
const PROGRAMMER_MENUS: readonly MenuName[] = ['File', 'Edit', 'Processing'];

/** The one list behind the native menu, the browser's menu bar and the shortcuts. */
export const COMMANDS = {
  'new-chain': { menu: 'File', label: 'New Chain' },
  'open-chain': { menu: 'File', label: 'Open Chain…', shortcut: 'CmdOrCtrl+Shift+O' },
  'save-chain': { menu: 'File', label: 'Save Chain…', shortcut: 'CmdOrCtrl+S' },
  'add-file': { menu: 'File', label: 'Add File…', shortcut: 'CmdOrCtrl+O', startsGroup: true },
  'add-example': { menu: 'File', label: 'Add Example or Recent File…', shortcut: 'CmdOrCtrl+E' },
  'save-file': { menu: 'File', label: 'Save File…' },
  'save-svf': { menu: 'File', label: 'Save Job as SVF…', shortcut: 'CmdOrCtrl+Shift+S' },
  'change-file': { menu: 'Edit', label: 'Change File…' },
  'add-device': { menu: 'Edit', label: 'Add Device…' },
  'delete-row': { menu: 'Edit', label: 'Delete Row' },
  'move-up': { menu: 'Edit', label: 'Up', shortcut: 'Alt+Up', startsGroup: true },
  'move-down': { menu: 'Edit', label: 'Down', shortcut: 'Alt+Down' },
  'command-palette': { menu: 'View', label: 'Command Palette…', shortcut: 'CmdOrCtrl+K' },
  'view-programmer': { menu: 'View', label: 'Programmer', shortcut: 'CmdOrCtrl+1', startsGroup: true },
  'view-library': { menu: 'View', label: 'Library', shortcut: 'CmdOrCtrl+2' },
  'view-memory': { menu: 'View', label: 'Memory', shortcut: 'CmdOrCtrl+3' },
  'view-convert': { menu: 'View', label: 'Convert', shortcut: 'CmdOrCtrl+4' },
  'view-endurance': { menu: 'View', label: 'Endurance', shortcut: 'CmdOrCtrl+5' },
  'view-ip-core': { menu: 'View', label: 'IP Core', shortcut: 'CmdOrCtrl+6' },
  'view-jtag': { menu: 'View', label: 'JTAG', shortcut: 'CmdOrCtrl+7' },
  'view-practice': { menu: 'View', label: 'Practice', shortcut: 'CmdOrCtrl+8' },
  'go-to-exercise': { menu: 'View', label: 'Exercise Panel', shortcut: 'CmdOrCtrl+9', startsGroup: true },
  start: { menu: 'Processing', label: 'Start', shortcut: 'CmdOrCtrl+Enter' },
  stop: { menu: 'Processing', label: 'Stop', shortcut: 'CmdOrCtrl+.' },
  'auto-detect': { menu: 'Processing', label: 'Auto Detect', shortcut: 'CmdOrCtrl+D', startsGroup: true },
  'hardware-setup': { menu: 'Tools', label: 'Hardware Setup…' },
  'edit-bench': { menu: 'Tools', label: 'Bench and Devices…', shortcut: 'CmdOrCtrl+B' },
  manual: { menu: 'Help', label: 'Manual' },
  'help-on-view': { menu: 'Help', label: 'Help on This View', shortcut: 'F1' },
  'show-hints': { menu: 'Help', label: 'Show the Seven Steps' },
  about: { menu: 'Help', label: 'About UFM Studio', startsGroup: true },
} satisfies Record<string, CommandEntry>;

export type CommandId = keyof typeof COMMANDS;
export type Command = CommandEntry & { id: CommandId };

export function commandsOf(menu?: MenuName): Command[] {
  const all = Object.entries(COMMANDS).map(([id, entry]) => ({ id: id as CommandId, ...entry }));
  return all.filter((command) => !menu || command.menu === menu);
}

export function isProgrammerCommand(id: CommandId): boolean {
  return PROGRAMMER_MENUS.includes(COMMANDS[id].menu);
}
