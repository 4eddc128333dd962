import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import { extensionOf, safeFileName, shownName } from '@shared/base/names';
import { FILE_FILTERS, fitsFilter, withExtension, type FileFilter } from '@shared/formats/file-filters';
import type { NamedBytes } from '@shared/formats/write-file';
import { Outputs } from '../service/outputs';
import type { WindowService } from '../window/window-service';
import { confirms } from './confirm';
import { duringDialog } from './native-dialogs';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

function mayReplace(path: string): boolean {
  return confirms({
    message: `Replace ${shownName(path)}?`,
    detail: `The name must end in .${extensionOf(path)}, and the folder has a file of that name already.`,
    no: 'Cancel',
    yes: 'Replace',
  });
}

function mayReplaceBuild(path: string, loss: string): boolean {
  return confirms({
    message: `Replace ${shownName(path)}, which looks like a real build?`,
    detail: `It is no practice file, and ${loss}.`,
    no: 'Keep the Build',
    yes: 'Replace',
  });
}

/** The native dialogs that open and save files. Each begins in the folder where the last one ended. */
export class FileDialogs {
  #lastPath: string | undefined;

  constructor(
    private readonly window: BrowserWindow,
    private readonly service: WindowService,
  ) {}

  async open(filter: FileFilter, several: boolean): Promise<ChosenFile[]> {
    const { filePaths } = await duringDialog(() =>
      dialog.showOpenDialog(this.window, {
        defaultPath: this.#folder(),
        filters: [FILE_FILTERS[filter], ALL_FILES],
        properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
      }),
    );
    this.#lastPath = filePaths.at(0) ?? this.#lastPath;
    return filePaths.map((path) => this.service.areas.files.choosePath(path));
  }

  /** Resolves to the path that the user chose, or to null where they thought better of it. */
  async save({ name, bytes }: NamedBytes): Promise<string | null> {
    const extension = extensionOf(name);
    const path = await this.#askWhereToSave(safeFileName(name), extension);
    if (!path) return null;
    try {
      const outputs = new Outputs({ libraryPaths: [this.service.libraryPath], mayReplaceBuild });
      outputs.write({ path, encode: () => bytes, isExport: extension === 'ufmlib' });
    } catch (error) {
      if (error instanceof UfmError && error.code === 'real-build') return null;
      throw error;
    }
    this.#lastPath = path;
    // What the Programmer can open again joins its recent files.
    if (fitsFilter({ name: path }, 'programmer', 'chain')) this.service.areas.files.choosePath(path);
    return path;
  }

  /** There is one filter, since Electron does not tell which of several the user chose. */
  async #askWhereToSave(name: string, extension: string): Promise<string | null> {
    const { filePath } = await duringDialog(() =>
      dialog.showSaveDialog(this.window, {
        defaultPath: join(this.#folder() ?? '', name),
        filters: extension ? [{ name: `.${extension} files`, extensions: [extension] }] : [],
        // Linux takes the first and macOS the second. The other systems do both by themselves.
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      }),
    );
    if (!filePath) return null;
    // Linux returns the name as it was typed, and Windows keeps any extension that it knows.
    const path = withExtension(filePath, extension);
    // The dialog has asked only about the name that it returned.
    return path === filePath || !existsSync(path) || mayReplace(path) ? path : null;
  }

  /** The first dialog after a launch goes by the recent files. */
  #folder(): string | undefined {
    return [this.#lastPath, ...this.service.areas.files.recent().map(({ path }) => path)]
      .flatMap((path) => (path ? dirname(path) : []))
      .find((folder) => existsSync(folder));
  }
}
