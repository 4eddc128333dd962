import { UfmError } from '../../base/errors';
import { findSection } from '../../chip/modes';
import { definedBytesFrom, MAX_CONTENT_BYTES } from '../../formats/contents';
import { wholeFlashIn } from '../../formats/file-images';
import type { ContentFile, PofFile } from '../../formats/read-file';
import { everyStatement, ScriptError, type FileClause, type Statement } from './statement';

/** Each is held in memory for the whole run. */
const MAX_SCRIPT_FILES = 64;

/** By the path that the script gives. */
export type ScriptFiles = ReadonlyMap<string, PofFile | ContentFile>;

function checkFile(file: PofFile | ContentFile, { section }: FileClause): void {
  const whole = wholeFlashIn(file);
  if (section && !whole) throw new UfmError('usage', `${file.name} holds no sections to choose from.`);
  if (section && whole) findSection(whole.sections, section, file.name);
  if (file.kind !== 'pof' && definedBytesFrom(file.contents, MAX_CONTENT_BYTES) > 0)
    throw new UfmError('too-large', `${file.name} reaches beyond the end of any MAX 10 flash.`);
}

/** Reads all the files that a script names, so that one which cannot be used ends it before it has begun. */
export function readScriptFiles(
  script: readonly Statement[],
  read: (path: string) => PofFile | ContentFile,
): ScriptFiles {
  const files = new Map<string, PofFile | ContentFile>();
  for (const statement of everyStatement(script)) {
    if (!('path' in statement)) continue;
    try {
      const file = files.get(statement.path) ?? read(statement.path);
      checkFile(file, statement);
      if (files.set(statement.path, file).size > MAX_SCRIPT_FILES)
        throw new UfmError('too-large', `a script names at most ${MAX_SCRIPT_FILES} files.`);
    } catch (error) {
      throw error instanceof UfmError ? new ScriptError(statement.line, error.message, error.code) : error;
    }
  }
  return files;
}
