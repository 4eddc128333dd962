import { zipSync } from 'fflate';
import type { ConvertApi, ConvertPreview, FlashPreview } from '@shared/api/convert';
import { utf8Of } from '@shared/base/bytes';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import { baseName, printable, quoted, safeFileName } from '@shared/base/names';
import { usedLength, wordsIn } from '@shared/chip/flash/words';
import { isStandIn } from '@shared/chip/image/stand-in';
import { DEFAULT_OPTIONS } from '@shared/chip/options';
import { isWholeFlash, usualSection, type Assembly } from '@shared/features/convert/assemble';
import {
  cofOf,
  pathsOfCof,
  requestOf,
  settingsOfCof,
  type SlotPaths,
} from '@shared/features/convert/cof-setup';
import { convert, practiceReason, type Conversion } from '@shared/features/convert/convert';
import { blankSetup, SLOTS, type ConvertSetup, type Slot } from '@shared/features/convert/convert-setup';
import { programmedPages } from '@shared/features/memory/memory';
import { readCof, writeCof } from '@shared/formats/cof';
import { imagesOfFlash } from '@shared/formats/file-images';
import { checksumOf } from '@shared/formats/flash-image';
import { readFlashFile, type FlashFile } from '@shared/formats/read-file';
import type { NamedBytes } from '@shared/formats/write-file';
import { locateFile } from '../platform/locate';
import type { ChosenFiles } from '../service/chosen-files';

function previewFlash({ pof, origins }: Assembly): FlashPreview {
  return {
    part: pof.part.name,
    modes: pof.modes,
    checksum: checksumOf(pof.words),
    options: pof.options ?? DEFAULT_OPTIONS,
    sections: pof.sections.map((section) => {
      const words = wordsIn(pof.words, section);
      const origin = isStandIn(words) ? 'a stand-in' : (origins[section.name] ?? 'blank');
      return { ...section, origin, usedBytes: usedLength(words) * 4 };
    }),
    programmedPages: programmedPages(pof.words, pof.part.density),
    images: imagesOfFlash(pof),
    practiceReason: practiceReason(pof),
  };
}

function outputNamed({ output }: ConvertSetup, extension: string): string {
  return `${safeFileName(output.replace(/\.[^.]*$/, ''))}.${extension}`;
}

export class ConvertPresenter implements ConvertApi {
  constructor(private readonly files: ChosenFiles) {}

  preview(setup: ConvertSetup): ConvertPreview {
    const { assembly, loadsSram = false, outputs, warnings } = this.#convert(setup);
    return {
      flash: assembly && !loadsSram ? previewFlash(assembly) : null,
      loadsSram,
      outputs: outputs.map(({ path }) => path),
      warnings,
    };
  }

  slotFor({ files }: ConvertSetup, id: number): Slot {
    const file = this.files.read(id);
    if (isWholeFlash(file) || SLOTS.every((slot) => !files[slot])) return 'input';
    const section = usualSection(file);
    const input = files.input && this.files.read(files.input.id);
    const isTaken = files[section] || (input && !isWholeFlash(input) && usualSection(input) === section);
    if (section === 'CFM0') return isTaken ? 'CFM1' : 'CFM0';
    return isTaken && !files.UFM ? 'input' : 'UFM';
  }

  generate(setup: ConvertSetup, name: string | null): NamedBytes {
    const outputs = this.#convert(setup).outputs.filter(({ path }) => name === null || path === name);
    if (outputs.length === 0) throw new UfmError('not-found', `This set-up makes no ${quoted(name ?? '')}.`);
    if (outputs.length === 1) return { name: outputs[0].path, bytes: outputs[0].encode() };
    const entries = Object.fromEntries(outputs.map(({ path, encode }) => [path, encode()]));
    return { name: outputNamed(setup, 'zip'), bytes: zipSync(entries, { level: 1 }) };
  }

  keep(setup: ConvertSetup): ChosenFile {
    // A .bin, unlike an .rpd or a .hex, leaves the Programmer no dialect to guess.
    const output = outputNamed(setup, this.#convert(setup).assembly ? 'pof' : 'bin');
    return this.files.upload(output, this.generate({ ...setup, output }, output).bytes);
  }

  openSetup(id: number): ReturnType<ConvertApi['openSetup']> {
    const { name, path } = this.files.get(id);
    const cof = readCof(name, this.files.bytesOf(id));
    const setup = { ...blankSetup(), ...settingsOfCof(name, cof), output: baseName(cof.output) };
    const missing: SlotPaths = {};
    const notes: string[] = [];
    for (const slot of SLOTS) {
      const written = pathsOfCof(cof)[slot];
      if (written === undefined) continue;
      const found = path === null ? null : locateFile(path, written);
      if (found?.note) notes.push(`${found.note.text}.`);
      setup.files[slot] = found?.path ? this.files.choosePath(found.path) : this.#uploadNamed(written);
      if (!setup.files[slot]) missing[slot] = printable(written);
    }
    return {
      setup: { ...setup, mode: settingsOfCof(name, cof, this.#tryReading(setup.files.CFM0)).mode },
      missing,
      notes,
    };
  }

  saveSetup(setup: ConvertSetup): NamedBytes {
    const paths: SlotPaths = {};
    for (const slot of SLOTS) {
      const file = setup.files[slot];
      const known = file && this.files.get(file.id);
      if (known) paths[slot] = known.path ?? known.name;
    }
    return {
      name: outputNamed(setup, 'cof'),
      bytes: utf8Of(writeCof(cofOf(setup, paths))),
    };
  }

  /** An uploaded set-up has no folder, so it can name only files that the user has handed over too. */
  #uploadNamed(written: string): ChosenFile | null {
    const upload = this.files.recent().find((file) => file.path === null && file.name === baseName(written));
    return this.files.recentAt(written) ?? upload ?? null;
  }

  /** The preview tells of a file that cannot be read. */
  #tryReading(file: ChosenFile | null): FlashFile | undefined {
    try {
      return file ? this.files.read(file.id) : undefined;
    } catch {
      return undefined;
    }
  }

  #read({ files, inputBitOrder }: ConvertSetup, slot: Slot): FlashFile | undefined {
    const chosen = files[slot];
    if (!chosen) return undefined;
    const file = this.files.read(chosen.id);
    if (file.kind !== 'rpd' || !inputBitOrder) return file;
    return readFlashFile(file.name, this.files.bytesOf(chosen.id), { bitOrder: inputBitOrder });
  }

  #convert(setup: ConvertSetup): Conversion {
    const output = safeFileName(setup.output);
    return convert(requestOf({ ...setup, output }, (slot) => this.#read(setup, slot)));
  }
}
