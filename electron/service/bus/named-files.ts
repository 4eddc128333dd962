// Finds the files that a script in the window names. Its text may come from any client of `ufm serve`.

import type { ScriptPlaces } from '@shared/api/ip-core';
import { UfmError } from '@shared/base/errors';
import { baseName, folded, quoted } from '@shared/base/names';
import { fitsFilter } from '@shared/formats/file-filters';
import { withFlashData, type ContentFile, type PofFile } from '@shared/formats/read-file';
import type { Library } from '../../library/library';
import { infoIfThere, readFileAt } from '../../platform/disk';
import { pathAsWritten, withForwardSlashes } from '../../platform/locate';
import type { ChosenFiles } from '../chosen-files';

/** Opening a script gives away the flash files in its folder and below it, and nothing else of the machine. */
function pathBeside(scriptPath: string, written: string): string | null {
  const names = withForwardSlashes(written).split('/');
  const leavesFolder = names[0] === '' || names.some((name) => name === '..' || name.includes(':'));
  if (leavesFolder || !fitsFilter({ name: written }, 'programming')) return null;
  const path = pathAsWritten(scriptPath, written);
  return infoIfThere(path)?.kind === 'file' ? path : null;
}

export class NamedFiles {
  constructor(
    private readonly library: Library,
    private readonly files: ChosenFiles,
  ) {}

  /** Beside the script; or else by its name among the script's files, and then among the library's images. */
  read(written: string, { scriptId, fileIds }: ScriptPlaces): PofFile | ContentFile {
    const { library, files } = this;
    const scriptPath = scriptId === null ? null : files.get(scriptId).path;
    const path = scriptPath === null ? null : pathBeside(scriptPath, written);
    if (path !== null) return withFlashData(readFileAt(path));
    const name = baseName(written);
    const id = fileIds.find((each) => folded(files.get(each).name) === folded(name));
    if (id !== undefined) return withFlashData(files.read(id));
    if (library.entries.find('image', written)) return library.images.load(written);
    throw new UfmError(
      'not-found',
      `${quoted(name)} is not among the script's files. Press "Add File…" below the script, or drop the file here.`,
    );
  }
}
