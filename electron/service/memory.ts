import type { MemoryApi, MemoryData } from '@shared/api/memory';
import type { Subject } from '@shared/api/subjects';
import { UfmError } from '@shared/base/errors';
import { hex } from '@shared/base/figures';
import { info, warning, type Message } from '@shared/bench/messages';
import { requireSuccess } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import { bytesOf, differenceOf, wordsFromBytes } from '@shared/chip/flash/words';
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
import type { Library } from '../library/library';
import type { ChosenFiles } from './chosen-files';
import { loadSubject } from './subjects';
import type { Transactions } from './transactions';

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

export class MemoryService implements MemoryApi {
  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
    private readonly files: ChosenFiles,
  ) {}

  read(subject: Subject): MemoryData {
    if (subject.kind === 'device') {
      const device = this.library.devices.load(subject.name);
      const { name, words, layout } = memoryOfDevice(device);
      const erases = [...device.flash.erases];
      return { name, about: device.part.code, bytes: bytesOf(words), layout, erases, warnings: [] };
    }
    const file =
      subject.kind === 'file'
        ? withFlashData(this.files.read(subject.id))
        : loadSubject(this.library, subject);
    const { name, words, layout } = memoryOf(file);
    const about = file.kind === 'pof' ? file.part.code : `.${file.kind}, ${file.dialect}`;
    return { name, about, bytes: bytesOf(words), layout, erases: null, warnings: file.warnings };
  }

  editImage(name: string, address: number, before: Uint8Array, after: Uint8Array): void {
    if (before.length !== after.length || after.length % 4 !== 0 || after.length === 0)
      throw new UfmError('usage', 'An edit replaces whole words with as many others.');
    this.library.sql.write(() => {
      const memory = memoryOf(loadSubject(this.library, { kind: 'image', name }));
      const end = address + after.length / 4;
      checkWritable(memory, address);
      checkWritable(memory, end - 1);
      if (differenceOf(memory.words.subarray(address, end), wordsFromBytes(before))) {
        throw new UfmError(
          'usage',
          `${name} has been changed elsewhere at ${describeAddress(memory, address)}, so it was left as it is. Edit it again.`,
        );
      }
      const words = memory.words.slice();
      words.set(wordsFromBytes(after), address);
      this.library.images.replaceWords(name, words);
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
