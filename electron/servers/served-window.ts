import { RENDERER_FOLDER } from '../platform/node/places';
import type { Service } from '../service/service';
import { WindowService } from '../window/window-service';
import { serveWindow } from './window-server';

export interface ServedWindow {
  url: string;
  /** Stops every job as Stop would, and closes the library. */
  close(): Promise<void>;
}

/** The whole window for a browser: its presenters, and the server in front of them. */
export async function openServedWindow(
  home: Service,
  { port, files = [] }: { port?: number; files?: string[] },
): Promise<ServedWindow> {
  const service = new WindowService(home);
  if (files.length > 0) service.areas.files.choosePaths(files);
  const server = await serveWindow(service, RENDERER_FOLDER, port);
  return {
    url: server.url,
    async close() {
      server.close();
      await service.stopJobs();
      service.close();
    },
  };
}
