import { identityOf, realPathOf } from '#system/file-identity';
import { exists, infoOf, readWhole } from '#system/files';
import { dirname } from '#system/path';
import { UfmError } from '@shared/base/errors';
import { printable, shownName } from '@shared/base/names';
import { designIn, isForeignBuild } from '@shared/features/convert/practice-files';
import { MAX_FILE_BYTES } from '@shared/formats/read-file';
import type { OutputFile } from '@shared/formats/write-file';
import { filesOfLibrary, kindOfLibraryFile } from '../library/library-files';
import { isFolder } from '../platform/folders';
import { isStream } from '../platform/node/streams';
import { GrowingFile, requireWritable, writeCopy, writeFiles } from '../platform/node/write-files';

const INPUT = 'an input of this command';

export interface OutputRules {
  /** Need not be open, or exist. */
  libraryPaths: readonly string[];
  /** The files that the command has read. It may go on growing. */
  inputs?: ReadonlySet<string>;
  /** Asked where a real build would be lost. `loss` goes on from "It is no practice file, and". */
  mayReplaceBuild(path: string, loss: string): boolean;
}

/** An output as far as it is known before the work. */
type PlannedFile = Pick<OutputFile, 'path'> & Partial<OutputFile>;

function leftAsItIs(path: string, role: string): UfmError {
  return new UfmError('usage', `${printable(path)} is ${role}, so nothing was written. Choose another file.`);
}

/** Null where it cannot be read, or is too large for a programming file. */
function bytesAt(path: string): Uint8Array | null {
  try {
    return infoOf(path).size > MAX_FILE_BYTES ? null : readWhole(path);
  } catch {
    return null;
  }
}

/** Why the output is no match for the build in its place, or null. */
function lossBy(path: string, output: Uint8Array, isInPlace: boolean): string | null {
  const name = shownName(path);
  const design = designIn(name, output);
  if (design === 'real' || (design === 'none' && isInPlace)) return null;
  const old = bytesAt(path);
  if (design === 'none') return old && isForeignBuild(name, old) ? 'the output would hold no design' : null;
  // What cannot be read may be anything.
  return !old || designIn(name, old) === 'real'
    ? 'the output would be one: its design is a stand-in, from which no real board can boot'
    : null;
}

/** Stands for an output that is no programming file, before it is made. */
const noDesign = (): Uint8Array => new Uint8Array();

/** The one writer of the user's files. It knows what no output may replace, by the file and not by its name. */
export class Outputs {
  constructor(private readonly rules: OutputRules) {}

  /** Call it before any work, so that a job is not run for an output that is then refused. */
  check(...files: PlannedFile[]): void {
    const spared = this.#spared();
    for (const file of files) {
      const { path, inPlaceOf } = file;
      const identity = identityOf(path);
      const isInPlace = inPlaceOf !== undefined && identityOf(inPlaceOf) === identity;
      const role = spared.get(identity);
      if (role && !(isInPlace && role === INPUT)) throw leftAsItIs(path, role);
      const folderRole = spared.get(identityOf(dirname(realPathOf(path))));
      if (folderRole && folderRole !== INPUT) throw leftAsItIs(path, `in ${folderRole}`);
      if (!isStream(path)) {
        spared.set(identity, 'another output of this command');
        if (exists(path) && !isFolder(path)) this.#checkReplacing(file, isInPlace);
      }
      // Last, so that nobody makes a file writable only to learn that it is worth keeping.
      requireWritable(path);
    }
  }

  /** Checks them all before it writes any. Returns what it wrote. */
  write(...files: OutputFile[]): Uint8Array[] {
    const contents = files.map(({ encode }) => encode());
    this.check(...files.map((file, index) => ({ ...file, encode: () => contents[index] })));
    writeFiles(files.map(({ path }, index) => ({ path, pieces: [contents[index]] })));
    return contents;
  }

  /** For an output too long to hold in memory. The caller closes it. */
  begin(path: string): GrowingFile {
    this.check({ path, encode: noDesign });
    return new GrowingFile(path);
  }

  checkExport(path: string): void {
    this.check({ path, encode: noDesign, isExport: true });
  }

  /** `source` is an export of the library, which may be too large for memory. */
  writeExport(path: string, source: string): void {
    this.checkExport(path);
    writeCopy(path, source);
  }

  /** What each file is that no output may replace, by its identity. */
  #spared(): Map<string, string> {
    const { libraryPaths, inputs = [] } = this.rules;
    const files = [
      ...[...inputs].map((path) => ({ path, role: INPUT })),
      ...[...new Set(libraryPaths)].flatMap(filesOfLibrary),
    ];
    return new Map(files.map(({ path, role }) => [identityOf(path), role]));
  }

  #checkReplacing({ path, encode, isExport }: PlannedFile, isInPlace: boolean): void {
    const kind = kindOfLibraryFile(path);
    if (kind === 'backup') throw leftAsItIs(path, 'a backup of a library');
    if (kind === 'library' || (kind && !isExport)) throw leftAsItIs(path, 'a library');
    const loss = encode && lossBy(path, encode(), isInPlace);
    if (loss && !this.rules.mayReplaceBuild(path, loss)) {
      throw new UfmError(
        'real-build',
        `${printable(path)} is no practice file, and ${loss}. Nothing was written. Choose another file, or add ` +
          '--force to replace it.',
      );
    }
  }
}
