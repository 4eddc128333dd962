import { untilEndSignal } from '../platform/node/signals';
import { openServedWindow } from '../servers/served-window';
import type { Session } from './session';
import { printJson, printLine, printRemark } from './terminal';

export async function serve(
  session: Session,
  options: { port?: number; openBrowser?: boolean; files?: string[] },
): Promise<void> {
  const server = await openServedWindow(session.home, options);
  if (options.files?.length) printRemark('Your files are under File > Add Example or Recent File.');
  const ended = untilEndSignal();
  if (session.json) printJson({ url: server.url });
  else printLine(server.url);
  printRemark('Open this address in a browser. Ctrl-C ends the server.');
  // Where no browser opens, the address above is all that the user needs.
  if (options.openBrowser)
    import('open').then(({ default: open }) => open(server.url)).catch(() => undefined);
  await ended;
  await server.close();
  // A race of schemes, which stores nothing, may still be running.
  process.exit();
}
