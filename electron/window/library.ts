import type {
  AddedImage,
  Entry,
  EntryDetails,
  ImportReport,
  Labels,
  LibraryApi,
  Query,
} from '@shared/api/library';
import type { ChosenFile } from '@shared/base/chosen-file';
import { safeFileName } from '@shared/base/names';
import { requireSuccess } from '@shared/bench/report';
import type { OutputKind } from '@shared/formats/formats';
import { withFlashData } from '@shared/formats/read-file';
import type { NamedBytes } from '@shared/formats/write-file';
import type { Catalogue } from '../service/catalogue';
import type { Service } from '../service/service';

/** The Library view. It knows entries and files by their ids. */
export class LibraryPresenter implements LibraryApi {
  readonly #catalogue: Catalogue;

  constructor(private readonly service: Service) {
    this.#catalogue = service.catalogue;
  }

  search(query: Query): { items: Entry[]; more: boolean } {
    return this.#catalogue.search(query);
  }

  tags(): string[] {
    return this.#catalogue.tags();
  }

  details(id: number): EntryDetails {
    return this.#catalogue.details(id);
  }

  addImage(fileId: number): AddedImage {
    const { files } = this.service;
    const { name, path } = files.get(fileId);
    return this.#catalogue.add(withFlashData(files.read(fileId)), path ?? name);
  }

  label(id: number, labels: Partial<Labels>): void {
    this.#catalogue.label(id, labels);
  }

  clone(id: number): Entry {
    return this.#catalogue.clone(id);
  }

  delete(id: number): void {
    this.#catalogue.delete(id);
  }

  undelete(id: number): void {
    this.#catalogue.undelete(id);
  }

  emptyTrash(): void {
    this.#catalogue.emptyTrash();
  }

  exportEntry(id: number, format: OutputKind): NamedBytes {
    const { name } = this.#catalogue.entry(id);
    return {
      name: `${safeFileName(name)}.${format}`,
      bytes: this.#catalogue.bytesOf(id, format, { section: 'UFM' }),
    };
  }

  asFile(id: number): ChosenFile {
    const { part, format } = this.#catalogue.entry(id);
    const { name, bytes } = this.exportEntry(id, part ? 'pof' : (format ?? 'bin'));
    return this.service.files.upload(name, bytes);
  }

  snapshot(device: string): Entry {
    return this.#catalogue.snapshot(device);
  }

  restore(device: string, image: string): void {
    requireSuccess(this.service.restore.fromImage(device, image));
  }

  revertJob(jobId: number): void {
    requireSuccess(this.service.restore.toBeforeJob(jobId));
  }

  check(): ReturnType<LibraryApi['check']> {
    return this.service.upkeep.check();
  }

  async exportAll(): Promise<NamedBytes> {
    return { name: 'library.ufmlib', bytes: await this.service.upkeep.exportBytes() };
  }

  importAll(fileId: number): Promise<ImportReport> {
    const { files, upkeep } = this.service;
    const { name, path } = files.get(fileId);
    return path === null ? upkeep.importBytes(name, files.bytesOf(fileId)) : upkeep.importFrom(path);
  }
}
