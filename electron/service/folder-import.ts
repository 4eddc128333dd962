import { dirname, relative, resolve } from '#system/path';
import type { AddedImage } from '@shared/api/library';
import { UfmError } from '@shared/base/errors';
import { printable } from '@shared/base/names';
import { listExtensions, OUTPUT_KINDS, type ReadOptions } from '@shared/formats/formats';
import { withFlashData, type ContentFile, type PofFile } from '@shared/formats/read-file';
import type { Library } from '../library/library';
import { readFileAt } from '../platform/disk';
import { filesUnder } from '../platform/folders';

/** A commit waits for the disk, which takes longer than storing a small file. */
const FILES_PER_COMMIT = 50;

export interface FolderImport {
  added: AddedImage[];
  /** Each says why. */
  refused: string[];
  warnings: string[];
}

/** Stores every flash file under a folder that can be read, and tells of the others. */
export function importFolder(
  library: Library,
  add: (file: PofFile | ContentFile, origin: string) => AddedImage,
  folder: string,
  options: ReadOptions,
): FolderImport {
  const paths = filesUnder(folder);
  if (paths.length === 0)
    throw new UfmError(
      'not-found',
      `${printable(folder)} holds no ${listExtensions(OUTPUT_KINDS)}, so nothing was added. Check the path.`,
    );
  const report: FolderImport = { added: [], refused: [], warnings: [] };
  // A project has many files of one name, so a message needs the folder too.
  const placed = (path: string, text: string): string =>
    dirname(relative(folder, path)) === '.' ? text : `In ${printable(dirname(path))}: ${text}`;
  const orRefused = <Result>(path: string, work: () => Result): Result[] => {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof UfmError) || error.code.includes('library')) throw error;
      report.refused.push(placed(path, error.message));
      return [];
    }
  };
  for (let start = 0; start < paths.length; start += FILES_PER_COMMIT) {
    const batch = paths
      .slice(start, start + FILES_PER_COMMIT)
      .flatMap((path) => orRefused(path, () => ({ path, file: withFlashData(readFileAt(path, options)) })));
    library.sql.write(() => {
      for (const { path, file } of batch) {
        for (const image of orRefused(path, () => add(file, resolve(path)))) {
          report.added.push(image);
          report.warnings.push(...image.warnings.map((text) => placed(path, text)));
        }
      }
    });
  }
  return report;
}
