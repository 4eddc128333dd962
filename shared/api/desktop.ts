import type { ChosenFile } from '../base/chosen-file';
import type { FileFilter } from '../formats/file-filters';
import type { ServiceEnd, ServiceEvent } from './api';
import type { CommandId } from './commands';
import type { Reply } from './contract';

export const CHANNELS = {
  call: 'ufm:call',
  event: 'ufm:event',
  command: 'ufm:command',
  chooseFiles: 'ufm:choose-files',
  dropFiles: 'ufm:drop-files',
  saveFile: 'ufm:save-file',
  arrival: 'ufm:arrival',
  takeArrivals: 'ufm:take-arrivals',
} as const;

/** What came for the page from outside it. */
export interface Arrivals {
  /** Opened from the desktop or named on a command line. */
  files: ChosenFile[];
  notice: string | null;
}

/** All that the preload script gives to the page. `DroppedFile` is the DOM's `File`. */
export interface DesktopBridge<DroppedFile> extends ServiceEnd {
  onEvent(listener: (event: ServiceEvent) => void): void;
  onCommand(listener: (command: CommandId, isByKey: boolean) => void): void;
  onArrival(listener: () => void): void;
  takeArrivals(): Promise<Reply<Arrivals>>;
  chooseFiles(filter: FileFilter, several: boolean): Promise<Reply<ChosenFile[]>>;
  dropFiles(files: DroppedFile[]): Promise<Reply<ChosenFile[]>>;
  /** Resolves to the path that the user chose, or null. */
  saveFile(name: string, bytes: Uint8Array): Promise<Reply<string | null>>;
}
