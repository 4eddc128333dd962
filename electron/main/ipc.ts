import { ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import type { Reply } from '@shared/api/contract';
import { CHANNELS, type Arrivals } from '@shared/api/desktop';
import { bytes, text } from '@shared/api/values';
import { FILE_FILTERS, type FileFilter } from '@shared/formats/file-filters';
import { checkedArguments, type WindowService } from '../window/window-service';
import { FileDialogs } from './file-dialogs';
import type { Inbox } from './inbox';
import { bringToFront } from './window';

const filterNames = Object.keys(FILE_FILTERS) as FileFilter[];

export function connectIpc(window: BrowserWindow, service: WindowService, inbox: Inbox): void {
  const { webContents } = window;
  const dialogs = new FileDialogs(window, service);

  function send(channel: string, ...args: unknown[]): void {
    if (!webContents.isDestroyed() && !webContents.isCrashed()) webContents.send(channel, ...args);
  }

  function handle(channel: string, handler: (args: unknown[]) => Promise<Reply>): void {
    ipcMain.handle(channel, async (event, ...args: unknown[]) => {
      if (event.senderFrame !== webContents.mainFrame)
        throw new Error('Only the window itself may call the service.');
      const reply = await handler(args);
      if ('problem' in reply) console.warn(`${reply.problem.code}: ${reply.problem.message}`);
      return reply;
    });
  }

  function handleChecked<Arguments>(
    channel: string,
    schema: z.ZodType<Arguments>,
    work: (args: Arguments) => unknown,
  ): void {
    handle(channel, (args) => service.perform(() => work(checkedArguments(channel, schema, args))));
  }

  handle(CHANNELS.call, ([area, method, args]) => service.call(area, method, args));

  handleChecked(CHANNELS.chooseFiles, z.tuple([z.enum(filterNames), z.boolean()]), ([filter, several]) =>
    dialogs.open(filter, several),
  );

  handleChecked(CHANNELS.dropFiles, z.tuple([z.array(z.string())]), ([paths]) =>
    service.areas.files.choosePaths(paths),
  );

  handleChecked(CHANNELS.saveFile, z.tuple([text, bytes]), ([name, contents]) =>
    dialogs.save({ name, bytes: contents }),
  );

  handleChecked(CHANNELS.takeArrivals, z.tuple([]), (): Arrivals => {
    const { paths, notice } = inbox.take();
    return { files: paths.length > 0 ? service.areas.files.choosePaths(paths) : [], notice };
  });

  inbox.onArrival = () => {
    bringToFront(window);
    send(CHANNELS.arrival);
  };

  window.once(
    'closed',
    service.subscribe((event) => send(CHANNELS.event, event)),
  );
}
