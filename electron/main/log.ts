import { join } from 'node:path';
import { app, shell, type WebContents } from 'electron';
import log from 'electron-log/node';
import { showError } from './native-dialogs';

const logPath = (): string => join(app.getPath('userData'), 'ufm-studio.log');

/** From here on, what goes to the console also goes to the log file, which is set aside when it reaches 1 MB. */
export function startLog(library: string): void {
  // It would look for a package.json, and fail where there is none.
  log.transports.file.setAppName(app.name);
  log.transports.file.resolvePathFn = logPath;
  log.transports.console.level = 'error';
  Object.assign(console, { info: log.info, warn: log.warn, error: log.error });
  process.on('uncaughtExceptionMonitor', (error) => console.error(error));
  process.on('unhandledRejection', (reason) => console.error(reason));
  app.on('child-process-gone', (_, { type, reason }) => console.warn(`${type} process ended: ${reason}`));
  const { platform, arch, versions } = process;
  console.info(
    `UFM Studio ${app.getVersion()}, Electron ${versions.electron}, ${platform} ${arch}, ${library}`,
  );
}

export function logPageErrors(contents: WebContents): void {
  const OLD_ERROR_LEVEL = 3;
  // Before Electron 35 the level and the message are arguments, not properties of the event.
  contents.on('console-message', (event, ...old) => {
    if (event.level === 'error') console.error(`Page: ${event.message}`);
    else if (old[0] === OLD_ERROR_LEVEL) console.error(`Page: ${old[1]}`);
  });
}

export async function openLog(): Promise<void> {
  const failure = await shell.openPath(logPath());
  if (failure) showError('The log cannot be opened', `${failure}\nIt is in ${logPath()}`);
}
