import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { app } from 'electron';
import type { Inbox } from './inbox';
import { profileNameOf } from './profile-name';

/** Options that are not ours are Chromium's. */
export function readCommandLine(): { library?: string; files: string[] } {
  const { values, positionals } = parseArgs({
    args: process.argv.slice(1),
    options: { library: { type: 'string' } },
    strict: false,
  });
  // Unless the app is packaged, its own folder comes first. Linux desktops may give a file as a URL.
  const files = positionals
    .slice(process.defaultApp ? 1 : 0)
    .map((file) => (file.startsWith('file:///') ? fileURLToPath(file) : resolve(file)));
  return { library: typeof values.library === 'string' ? values.library : undefined, files };
}

/** False where a window is already open on this library. That one has then been handed the files. */
export function becomeOnlyInstance(library: string, files: string[], inbox: Inbox): boolean {
  // Electron's lock is on the profile folder, so each library gets its own.
  const profile = join(app.getPath('userData'), 'profiles', profileNameOf(library));
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
  if (!app.requestSingleInstanceLock({ files })) return false;

  inbox.addFiles(files);
  app.on('second-instance', (_event, _argv, _folder, data) =>
    inbox.addFiles((data as { files: string[] }).files),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    inbox.addFiles([path]);
  });
  return true;
}
