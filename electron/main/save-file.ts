import { dialog, type BrowserWindow } from 'electron';
import { UfmError } from '@shared/base/errors';
import { extensionOf, safeFileName, shownName } from '@shared/base/names';
import type { NamedBytes } from '@shared/formats/write-file';
import { Outputs } from '../service/outputs';
import { confirms } from './confirm';

function mayReplaceBuild(path: string, loss: string): boolean {
  return confirms({
    message: `Replace ${shownName(path)}, which looks like a real build?`,
    detail: `It is no practice file, and ${loss}.`,
    no: 'Keep the Build',
    yes: 'Replace',
  });
}

/** Resolves to the path that the user chose, or to null where they thought better of it. */
export async function saveFile(
  window: BrowserWindow,
  libraryPath: string,
  { name, bytes }: NamedBytes,
): Promise<string | null> {
  const { filePath: path } = await dialog.showSaveDialog(window, { defaultPath: safeFileName(name) });
  if (!path) return null;
  try {
    const outputs = new Outputs({ libraryPaths: [libraryPath], mayReplaceBuild });
    outputs.write({ path, encode: () => bytes, isExport: extensionOf(name) === 'ufmlib' });
    return path;
  } catch (error) {
    if (error instanceof UfmError && error.code === 'real-build') return null;
    throw error;
  }
}
