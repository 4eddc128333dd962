import { hardwareRefusal } from '@shared/routes/programmer/setup';
import {
  VIEW_KEYS,
  viewHandlerOf,
  type CommandHandler,
  type CommandHandlers,
} from '../../state/commands.svelte';
import { chooseFiles, chooseFile, saveAs } from '../../state/files';
import { api } from '../../state/service.svelte';
import { shell } from '../../state/shell.svelte';
import type { Programmer } from './programmer.svelte';

/** For a command that acts at once, with no dialog that would first show what it acts on. */
function inSight(handler: CommandHandler): CommandHandler {
  return {
    ...handler,
    refusal: () =>
      shell.view === 'programmer'
        ? (handler.refusal?.() ?? null)
        : 'This acts on the Programmer. Show that view first.',
  };
}

/** What each of the Programmer's commands does, and when it is refused. */
export function programmerCommands(programmer: Programmer): CommandHandlers {
  const idle = (run: () => unknown, refusal: () => string | null = () => null): CommandHandler => ({
    run: () => {
      shell.view = 'programmer';
      return run();
    },
    refusal: () => programmer.lock ?? refusal(),
  });
  const onRow = (run: (row: number) => unknown, refusal?: (row: number) => string | null): CommandHandler =>
    idle(
      () => run(programmer.selected ?? 0),
      () =>
        programmer.selected === null
          ? 'The table has no row to act on.'
          : (refusal?.(programmer.selected) ?? null),
    );
  const stopJob = inSight({
    run: () => api.programmer.stop(),
    refusal: () => (programmer.isRunning ? null : 'No job is running.'),
  });
  const stop = (): CommandHandler => viewHandlerOf(VIEW_KEYS.stop) ?? stopJob;

  return {
    start: inSight(
      idle(
        () => programmer.start(),
        () => programmer.view?.preview.blocker ?? null,
      ),
    ),
    stop: { run: () => stop().run(), refusal: () => stop().refusal?.() ?? null },
    'auto-detect': idle(
      () => programmer.autoDetect(),
      () => (programmer.view ? hardwareRefusal(programmer.view.settings, programmer.bench?.faults) : null),
    ),
    'hardware-setup': idle(() => (programmer.dialog = 'hardware')),
    'new-chain': idle(() => programmer.newChain()),
    'open-chain': idle(async () => programmer.openChain(await chooseFile('chain'))),
    'save-chain': idle(
      async () => saveAs(await api.programmer.saveChain()),
      () => (programmer.rows.length === 0 ? 'The table is empty, so there is no chain to save.' : null),
    ),
    'save-svf': idle(
      () => programmer.saveSvf(),
      () => programmer.view?.preview.svfBlocker ?? null,
    ),
    'add-file': idle(async () => programmer.addFiles(await chooseFiles('programmer'))),
    'add-example': idle(() => (programmer.dialog = 'examples')),
    'add-device': idle(() => (programmer.dialog = 'add-device')),
    'change-file': onRow(async () => programmer.changeFile(await chooseFile('programmer'))),
    'save-file': onRow(
      async (row) => saveAs(await api.programmer.fileOf(row)),
      (row) =>
        programmer.rows[row].file?.path === null
          ? null
          : 'There is nothing new to save. Tick Examine and press Start first.',
    ),
    'delete-row': inSight(onRow((row) => api.programmer.deleteRow(row))),
    'move-up': inSight(
      onRow(
        () => programmer.move(-1),
        (row) => (row === 0 ? 'This row is already the first.' : null),
      ),
    ),
    'move-down': inSight(
      onRow(
        () => programmer.move(1),
        (row) => (row === programmer.rows.length - 1 ? 'This row is already the last.' : null),
      ),
    ),
    'show-hints': idle(() => api.programmer.configure({ showHints: true })),
  };
}
