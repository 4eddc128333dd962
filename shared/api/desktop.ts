import type { ServiceEnd, ServiceEvent } from './api';
import type { CommandId } from './commands';
import type { Reply } from './contract';
import type { ChosenFile } from './files';

export const FILE_FILTERS = {
  programming: { name: 'Programming files', extensions: ['pof', 'sof', 'hex', 'mif', 'dat', 'bin', 'rpd'] },
  programmer: {
    name: 'Programming files',
    extensions: ['pof', 'sof', 'jam', 'jbc', 'svf', 'hex', 'mif', 'dat', 'bin', 'rpd'],
  },
  script: { name: 'Bus scripts', extensions: ['bus', 'txt'] },
  initialisation: { name: 'Initialization files', extensions: ['hex', 'mif', 'dat'] },
  jtag: { name: 'JTAG files', extensions: ['svf', 'jam', 'jbc'] },
  chain: { name: 'Chain description files', extensions: ['cdf'] },
  conversion: { name: 'Conversion set-ups', extensions: ['cof'] },
  exercise: { name: 'Exercises', extensions: ['json'] },
  library: { name: 'UFM Studio libraries', extensions: ['ufmlib', 'db'] },
};
export type FileFilter = keyof typeof FILE_FILTERS;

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
  onCommand(listener: (command: CommandId) => void): void;
  onArrival(listener: () => void): void;
  takeArrivals(): Promise<Reply<Arrivals>>;
  chooseFiles(filter: FileFilter, several: boolean): Promise<Reply<ChosenFile[]>>;
  dropFiles(files: DroppedFile[]): Promise<Reply<ChosenFile[]>>;
  /** Resolves to the path that the user chose, or null. */
  saveFile(name: string, bytes: Uint8Array): Promise<Reply<string | null>>;
}
