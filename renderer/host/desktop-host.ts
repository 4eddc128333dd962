import type { DesktopBridge } from '@shared/api/desktop';
import { showNotice } from '../state/notices.svelte';
import { valueOf, type Host } from './host';
import { restartByReloading } from './reloading';

export function desktopHost(bridge: DesktopBridge<File>): Host {
  return {
    ...restartByReloading(),
    hasNativeMenu: true,
    call: (area, method, args) => bridge.call(area, method, args),
    onEvent: (listener) => bridge.onEvent(listener),
    onCommand: (listener) => bridge.onCommand(listener),
    onFilesOpened(listener) {
      async function collect(): Promise<void> {
        const { files, notice } = valueOf(await bridge.takeArrivals());
        if (notice) showNotice(notice);
        if (files.length > 0) await listener(files);
      }
      bridge.onArrival(() => void collect());
      void collect();
    },
    chooseFiles: async (filter, several = false) => valueOf(await bridge.chooseFiles(filter, several)),
    acceptDrop: async ({ files }) => valueOf(await bridge.dropFiles([...files])),
    saveFile: async ({ name, bytes }) => valueOf(await bridge.saveFile(name, bytes)),
  };
}
