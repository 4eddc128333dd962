import type { MemoryApi, MemoryData } from '@shared/api/memory';
import type { Subject } from '@shared/api/subjects';
import { UfmError } from '@shared/base/errors';
import { hex } from '@shared/base/figures';
import { info, warning, type Message } from '@shared/bench/messages';
import { doneStep, successReport, withWearFailure, type StepReport } from '@shared/bench/report';
import { spoilImages } from '@shared/chip/boot';
import { sectionsOfDevice, type Device } from '@shared/chip/device';
import { bytesOf, differenceOf, wordsFromBytes } from '@shared/chip/flash/words';
import { pageAt, pageName } from '@shared/chip/geometry';
import { ERASE_SECONDS, WORD_PROGRAM_SECONDS } from '@shared/chip/timing';
import { describeAddress } from '@shared/features/memory/addresses';
import { checkWritable, memoryOf, sectionAt, type Memory } from '@shared/features/memory/memory';
import { withFlashData } from '@shared/formats/read-file';
import type { Library } from '../library/library';
import type { ChosenFiles } from '../window/files';
import { BenchService } from './bench';
import { requireSuccess } from './jobs';
import { loadSubject } from './subjects';

interface Operation extends Pick<StepReport, 'operation' | 'deviceSeconds' | 'words'> {
  title: string;
  failedPage?: number;
  messages: Message[];
}

function memoryOfDevice(device: Device): Memory {
  const layout = { density: device.part.density, sections: sectionsOfDevice(device) };
  return { name: device.name, words: device.flash.words, layout };
}

export class MemoryService implements MemoryApi {
  constructor(
    private readonly library: Library,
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
    this.#operate(name, address, (device, memory) => {
      const { flash } = device;
      const before = flash.words[address];
      flash.programWord(address, word);
      const after = flash.words[address];
      if (after !== before) spoilImages(device, { start: address, length: 1 });
      const messages = [info(null, `Programmed ${hex(word)} at ${describeAddress(memory, address)}`)];
      if (after !== word)
        messages.push(warning(`The word held ${hex(before)} and was not erased, so it became ${hex(after)}`));
      const title = `Program a word of ${pageName(flash.geometry, pageAt(flash.geometry, address))}`;
      return { title, operation: 'program', deviceSeconds: WORD_PROGRAM_SECONDS.typical, words: 1, messages };
    });
  }

  erasePage(name: string, address: number): void {
    this.#operate(name, address, (device) => {
      const { flash } = device;
      const page = pageAt(flash.geometry, address);
      const place = pageName(flash.geometry, page);
      spoilImages(device, { start: address, length: 1 });
      return {
        failedPage: flash.erasePage(page) ? undefined : page,
        title: `Erase ${place}`,
        operation: 'erase',
        deviceSeconds: ERASE_SECONDS,
        words: flash.geometry.pageWords,
        messages: [info(null, `Erased ${place}`)],
      };
    });
  }

  /** One operation of the flash, kept in the device's history as a job of one step. */
  #operate(name: string, address: number, work: (device: Device, memory: Memory) => Operation): void {
    const { library } = this;
    const committed = library.change([name], () => {
      const device = new BenchService(library).poweredDevice(name);
      const memory = memoryOfDevice(device);
      checkWritable(memory, address);
      const { title, failedPage, messages, operation, deviceSeconds, words } = work(device, memory);
      const step = doneStep(
        device.name,
        operation,
        sectionAt(memory, address)?.name ?? null,
        words,
        deviceSeconds,
      );
      const report = withWearFailure(device.flash, failedPage, successReport(messages, [step]));
      library.history.commit(device, { title, file: null, report });
      return report;
    });
    requireSuccess(committed);
  }
}
