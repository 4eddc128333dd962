import type { ServiceEnd, ServiceEvent } from '@shared/api/api';
import type { CommandId } from '@shared/api/commands';
import type { Reply } from '@shared/api/contract';
import type { OneFileServiceEnd } from '@shared/api/one-file';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import type { FileFilter } from '@shared/formats/file-filters';
import type { NamedBytes } from '@shared/formats/write-file';

/** What differs between Electron, a served window and the one-file build. */
export interface Host extends ServiceEnd {
  hasNativeMenu: boolean;
  /** Only the one-file build has it. */
  oneFile?: OneFileServiceEnd;
  /** Starts the window anew, with none of its state. The service goes on. */
  restart(): void;
  hasRestarted: boolean;
  /** Tells that the window is about to start anew within the same page. */
  ended: AbortSignal;
  onEvent(listener: (event: ServiceEvent) => void): void;
  /** From the native menu. `isByKey` tells that its shortcut was pressed, which only macOS passes to a menu. */
  onCommand(listener: (command: CommandId, isByKey: boolean) => void): void;
  /** Files that the desktop opens with the app, also those that came before there was a listener. */
  onFilesOpened?(listener: (files: ChosenFile[]) => unknown): void;
  chooseFiles(filter: FileFilter, several?: boolean): Promise<ChosenFile[]>;
  acceptDrop(transfer: DataTransfer): Promise<ChosenFile[]>;
  /** Resolves to where the file went, or to null if the user cancelled. */
  saveFile(file: NamedBytes): Promise<string | null>;
}

export function valueOf<Value>(reply: Reply<Value>): Value {
  if ('problem' in reply) throw new UfmError(reply.problem.code, reply.problem.message);
  return reply.value;
}
