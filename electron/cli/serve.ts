import { RENDERER_FOLDER } from '../platform/paths';
import { serveWindow } from '../servers/window-server';
import { WindowService } from '../window/window-service';
import type { Session } from './session';
import { printRemark, printLine, printJson } from './terminal';

export function untilEnded(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve());
  });
}

export async function serve(
  session: Session,
  options: { port?: number; openBrowser?: boolean; files?: string[] },
): Promise<void> {
  const service = new WindowService(session.home);
  if (options.files?.length) {
    service.areas.files.choosePaths(options.files);
    printRemark('Your files are under File > Add Example or Recent File.');
  }
  const server = await serveWindow(service, RENDERER_FOLDER, options.port);
  const ended = untilEnded();
  if (session.json) printJson({ url: server.url });
  else printLine(server.url);
  printRemark('Open this address in a browser. Ctrl-C ends the server.');
  // Where no browser opens, the address above is all that the user needs.
  if (options.openBrowser)
    import('open').then(({ default: open }) => open(server.url)).catch(() => undefined);
  await ended;
  server.close();
  service.close();
  // A job that is still being paced is discarded, as it is when the window quits.
  process.exit();
}
