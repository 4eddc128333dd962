import type {
  AddedImage,
  Entry,
  EntryDetails,
  EntryPlace,
  Labels,
  LibraryApi,
  Query,
} from '@shared/api/library';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import { requireSuccess, type JobReport } from '@shared/bench/report';
import {
  NO_IMPORT_IN_EXERCISE,
  type ImportReport,
  type UndeletedEntry,
} from '@shared/features/library/outcomes';
import type { OutputKind } from '@shared/formats/formats';
import { withFlashData } from '@shared/formats/read-file';
import type { NamedBytes } from '@shared/formats/write-file';
import type { Catalogue } from '../service/catalogue';
import type { Service } from '../service/service';

function warningsOf(report: JobReport): string[] {
  requireSuccess(report);
  return report.messages.filter(({ severity }) => severity === 'warning').map(({ text }) => text);
}

/** The Library view. It knows entries and files by their ids. */
export class LibraryPresenter implements LibraryApi {
  readonly #catalogue: Catalogue;
  /** By entry and field. Half a name or half a tag is no label, so these wait until the typing has ended. */
  readonly #typed = new Map<string, () => void>();

  constructor(private readonly service: Service) {
    this.#catalogue = service.catalogue;
  }

  get hasUnconfirmedLabels(): boolean {
    return this.#typed.size > 0;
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

  placeOf(id: number): EntryPlace {
    return this.#catalogue.placeOf(id);
  }

  addImage(fileId: number): AddedImage {
    const { files } = this.service;
    const { name, path } = files.get(fileId);
    return this.#catalogue.add(withFlashData(files.read(fileId)), path ?? name);
  }

  label(id: number, labels: Partial<Labels>): void {
    for (const field of Object.keys(labels)) this.#typed.delete(`${id} ${field}`);
    this.#catalogue.label(id, labels);
  }

  type(id: number, { name, tags, notes }: Partial<Labels>): void {
    if (name !== undefined) this.#typed.set(`${id} name`, () => this.label(id, { name }));
    if (tags !== undefined) this.#typed.set(`${id} tags`, () => this.label(id, { tags }));
    if (notes !== undefined) this.#catalogue.holdNotes(id, notes);
  }

  confirmTyped(): void {
    for (const store of this.#typed.values()) this.service.held.attempt(store);
  }

  clone(id: number): Entry {
    return this.#catalogue.clone(id);
  }

  delete(id: number): void {
    this.#catalogue.delete(id);
  }

  undelete(id: number): UndeletedEntry {
    return this.#catalogue.undelete(id);
  }

  emptyTrash(): void {
    this.#catalogue.emptyTrash();
  }

  exportEntry(id: number, format: OutputKind): NamedBytes {
    return this.#catalogue.asFile(id, format);
  }

  asFile(imageId: number): ChosenFile {
    return this.service.files.ofImage(imageId);
  }

  snapshot(deviceId: number): Entry {
    return this.#catalogue.snapshot(this.#catalogue.nameOf('device', deviceId));
  }

  partnersOf(id: number, text: string, limit: number): { items: Entry[]; more: boolean } {
    const partners = this.service.restore.partnersOf(id);
    return this.#catalogue.search({ ...partners, text, sort: 'date', descending: true, limit });
  }

  restore(deviceId: number, imageId: number): string[] {
    const [device, image] = [
      this.#catalogue.nameOf('device', deviceId),
      this.#catalogue.nameOf('image', imageId),
    ];
    return warningsOf(this.service.restore.fromImage(device, image));
  }

  revertJob(jobId: number): string[] {
    return warningsOf(this.service.restore.toBeforeJob(jobId));
  }

  check(): ReturnType<LibraryApi['check']> {
    return this.service.upkeep.check();
  }

  async exportAll(): Promise<NamedBytes> {
    const { isScratch, upkeep } = this.service;
    return { name: `${isScratch ? 'scratch-bench' : 'library'}.ufmlib`, bytes: await upkeep.exportBytes() };
  }

  importAll(fileId: number): Promise<ImportReport> {
    const { files, upkeep, isScratch } = this.service;
    if (isScratch) throw new UfmError('usage', NO_IMPORT_IN_EXERCISE);
    const { name, path } = files.get(fileId);
    if (path !== null) return upkeep.importFrom(path);
    return upkeep.importUpload(name, (target) => files.moveUpload(fileId, target));
  }
}
