import type { MemoryData } from '@shared/api/memory';
import type { Subject } from '@shared/api/subjects';
import { UfmError } from '@shared/base/errors';
import { hex } from '@shared/base/figures';
import { info, warning, type Message } from '@shared/bench/messages';
import { requireSuccess } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import type { Configuration } from '@shared/chip/device-state';
import { bytesOf, differenceOf } from '@shared/chip/flash/words';
import { pageAt, pageNameAt, pageRange } from '@shared/chip/geometry';
import { describeAddress } from '@shared/features/memory/addresses';
import { checkWritable, memoryOf, sectionAt, type Memory } from '@shared/features/memory/memory';
import { withFlashData } from '@shared/formats/read-file';
import {
  erasing,
  performOperations,
  programming,
  reportOfWork,
  type DirectOperation,
} from '@shared/routes/direct/operations';
import type { EntryRow } from '../library/entry-store';
import { fileOfData } from '../library/image-store';
import type { Library } from '../library/library';
import type { ChosenFiles } from './chosen-files';
import { loadSubject } from './subjects';
import type { Transactions } from './transactions';

/** A change to an image of the library. */
export interface ImageEdit {
  address: number;
  words: Uint32Array;
  /** For an undo or a redo: what must still be there, and the images that a snapshot then counts as whole. */
  reverses?: { words: Uint32Array; finishedImages: Configuration['finishedImages'] | undefined };
}

interface Edit {
  title: string;
  operation: DirectOperation;
  /** Asked once it is done. */
  messages(): Message[];
}

function memoryOfDevice(device: Device): Memory {
  const layout = { part: device.part, sections: device.sections };
  return { name: device.name, words: device.flash.words, layout };
}

function subjectOf({ kind, name }: EntryRow): Extract<Subject, { name: string }> {
  return { kind, name };
}

export class MemoryService {
  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
    private readonly files: ChosenFiles,
  ) {}

  read(wanted: Subject): Omit<MemoryData, 'edits'> {
    const { entries, devices } = this.library;
    const subject = wanted.kind === 'entry' ? subjectOf(entries.live(wanted.id)) : wanted;
    const entry =
      subject.kind === 'device' || subject.kind === 'image'
        ? { id: entries.named(subject.kind, subject.name).id, kind: subject.kind }
        : null;
    if (subject.kind === 'device') {
      const device = devices.load(subject.name);
      const { name, words, layout } = memoryOfDevice(device);
      const erases = [...device.flash.erases];
      return { name, about: device.part.code, bytes: bytesOf(words), layout, erases, warnings: [], entry };
    }
    const file =
      subject.kind === 'file'
        ? withFlashData(this.files.read(subject.id))
        : loadSubject(this.library, subject);
    const { name, words, layout } = memoryOf(file);
    const about = file.kind === 'pof' ? file.part.code : `.${file.kind}, ${file.dialect}`;
    return { name, about, bytes: bytesOf(words), layout, erases: null, warnings: file.warnings, entry };
  }

  /** Returns the edit that takes this one back, or null where nothing changed. A snapshot stays a snapshot. */
  editImage(id: number, { address, words, reverses }: ImageEdit): ImageEdit | null {
    const { sql, entries, images } = this.library;
    return sql.write(() => {
      const { name } = entries.live(id, 'image');
      const data = images.dataOf(images.byId(id));
      const memory = memoryOf(fileOfData(name, data));
      const end = address + words.length;
      checkWritable(memory, address);
      checkWritable(memory, end - 1);
      const before = data.words.slice(address, end);
      if (reverses && differenceOf(before, reverses.words)) {
        throw new UfmError(
          'usage',
          `${name} has been changed elsewhere at ${describeAddress(memory, address)}, so it was left as it is. Edit it again.`,
        );
      }
      if (!differenceOf(before, words)) return null;
      const edited = data.words.slice();
      edited.set(words, address);
      const kept = images.configurationOf(data);
      const section = sectionAt(memory, address)?.name;
      const finishedImages =
        reverses?.finishedImages ?? kept?.finishedImages.filter((image) => image !== section);
      images.update(id, {
        ...data,
        words: edited,
        configuration: kept && JSON.stringify({ ...kept, finishedImages }),
      });
      return { address, words: before, reverses: { words, finishedImages: kept?.finishedImages } };
    });
  }

  programWord(name: string, address: number, word: number): void {
    this.#edit(name, address, ({ flash }, memory) => {
      const before = flash.words[address];
      return {
        title: `Program a word of ${pageNameAt(flash.geometry, address)}`,
        operation: programming(address, Uint32Array.of(word), 1, 'typical'),
        messages: () => {
          const after = flash.words[address];
          const programmed = info(null, `Programmed ${hex(word)} at ${describeAddress(memory, address)}`);
          if (after === word) return [programmed];
          return [
            programmed,
            warning(`The word held ${hex(before)} and was not erased, so it became ${hex(after)}`),
          ];
        },
      };
    });
  }

  erasePage(name: string, address: number): void {
    this.#edit(name, address, ({ flash: { geometry } }) => {
      const place = pageNameAt(geometry, address);
      const operation = erasing(pageRange(geometry, pageAt(geometry, address)));
      return { title: `Erase ${place}`, operation, messages: () => [info(null, `Erased ${place}`)] };
    });
  }

  /** One operation of the flash, kept in the device's history as a job of one step. */
  #edit(name: string, address: number, editOf: (device: Device, memory: Memory) => Edit): void {
    const committed = this.transactions.atOnce([name], 'power', (transaction) => {
      const [device] = transaction.devices;
      const memory = memoryOfDevice(device);
      checkWritable(memory, address);
      const { title, operation, messages } = editOf(device, memory);
      const powerFailsAt = transaction.powerLossPoint(operation.seconds);
      const work = performOperations(device, [operation], powerFailsAt, sectionAt(memory, address)?.name);
      const report = reportOfWork(device, work, messages());
      transaction.commit(() => ({ title, file: null, report }));
      return report;
    });
    requireSuccess(committed);
  }
}
