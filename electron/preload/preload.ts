import { contextBridge, ipcRenderer, webUtils, type WebUtils } from 'electron';
import type { ServiceEvent } from '@shared/api/api';
import type { CommandId } from '@shared/api/commands';
import { CHANNELS, type DesktopBridge } from '@shared/api/desktop';

/** Only a file that the user really dropped has a path, so the page cannot make one up. */
function pathOf(file: File): string {
  // Before Electron 29 there is no `webUtils`, and the path is a property of the file.
  const utilities = webUtils as WebUtils | undefined;
  if (utilities) return utilities.getPathForFile(file);
  return file instanceof File && 'path' in file ? String(file.path) : '';
}

const bridge: DesktopBridge<File> = {
  call: (area, method, args) => ipcRenderer.invoke(CHANNELS.call, area, method, args),
  onEvent: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event: ServiceEvent) => listener(event)),
  onCommand: (listener) =>
    void ipcRenderer.on(CHANNELS.command, (_, command: CommandId, isByKey: boolean) =>
      listener(command, isByKey),
    ),
  onArrival: (listener) => void ipcRenderer.on(CHANNELS.arrival, () => listener()),
  takeArrivals: () => ipcRenderer.invoke(CHANNELS.takeArrivals),
  chooseFiles: (filter, several) => ipcRenderer.invoke(CHANNELS.chooseFiles, filter, several),
  dropFiles: (files) => ipcRenderer.invoke(CHANNELS.dropFiles, files.map(pathOf).filter(Boolean)),
  saveFile: (name, bytes) => ipcRenderer.invoke(CHANNELS.saveFile, name, bytes),
};

contextBridge.exposeInMainWorld('desktop', bridge);
