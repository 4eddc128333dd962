import { readFileSync, writeFileSync } from 'node:fs';
import type { ChosenFile } from '@shared/api/files';
import type { AddedImage, EntryDetails, ImportReport, LibraryApi } from '@shared/api/library';
import { safeFileName } from '@shared/base/names';
import { withFlashData } from '@shared/formats/read-file';
import type { NamedBytes, OutputKind } from '@shared/formats/write-file';
import { checkLibrary, type CheckReport } from '../library/check';
import { allTags } from '../library/entry-search';
import type { Library } from '../library/library';
import { exportLibrary, importLibrary, withScratchFile } from '../library/transfer';
import { requireFile } from '../platform/disk';
import { Catalogue } from '../service/catalogue';
import { detailsOf } from '../service/entries';
import { requireSuccess } from '../service/jobs';
import { restoreImage, revertJob } from '../service/restore';
import type { ChosenFiles } from './files';

/** The catalogue as the window uses it, with files known by their ids. */
export class LibraryPresenter extends Catalogue implements LibraryApi {
  constructor(
    library: Library,
    private readonly files: ChosenFiles,
  ) {
    super(library);
  }

  tags(): string[] {
    return allTags(this.library.sql);
  }

  details(id: number): EntryDetails {
    return this.library.sql.read(() => detailsOf(this.library, this.library.entries.byId(id)));
  }

  addImage(fileId: number): AddedImage {
    const { name, path } = this.library.chosenFiles.get(fileId);
    return this.add(withFlashData(this.files.read(fileId)), path ?? name);
  }

  emptyTrash(): void {
    this.library.emptyTrash();
  }

  exportEntry(id: number, format: OutputKind): NamedBytes {
    const { name } = this.library.entries.byId(id);
    return { name: `${safeFileName(name)}.${format}`, bytes: this.bytesOf(id, format, { section: 'UFM' }) };
  }

  asFile(id: number): ChosenFile {
    const { part, format } = this.entry(id);
    const { name, bytes } = this.exportEntry(id, part ? 'pof' : (format ?? 'bin'));
    return this.files.upload(name, bytes);
  }

  restore(device: string, image: string): void {
    requireSuccess(restoreImage(this.library, device, image));
  }

  revertJob(jobId: number): void {
    requireSuccess(revertJob(this.library, jobId));
  }

  check(): CheckReport {
    return checkLibrary(this.library);
  }

  exportAll(): NamedBytes {
    return withScratchFile((path) => {
      exportLibrary(this.library, path);
      return { name: 'library.ufmlib', bytes: readFileSync(path) };
    });
  }

  importAll(fileId: number): ImportReport {
    const { name, path } = this.library.chosenFiles.get(fileId);
    if (path !== null) return importLibrary(this.library, requireFile(path));
    return withScratchFile((scratch) => {
      writeFileSync(scratch, this.files.bytesOf(fileId));
      return importLibrary(this.library, scratch, name);
    });
  }
}
