import { bytesOfBase64, utf8Of } from '../../base/bytes';
import { UfmError } from '../../base/errors';
import { listed } from '../../base/figures';
import { checkedName, extensionOf, quoted } from '../../base/names';
import { blankDevice, Device } from '../../chip/device';
import { FlashArray } from '../../chip/flash/flash-array';
import { blankWords, placeWords, reverseBitsOfEachByte, wordsIn } from '../../chip/flash/words';
import { pagesOf, piecesOf } from '../../chip/geometry';
import { DEFAULT_MODE, findSection, parseMode, ufmOf } from '../../chip/modes';
import { DEFAULT_OPTIONS, type DeviceOptions } from '../../chip/options';
import { parsePart } from '../../chip/part';
import { CONTENT_KINDS, kindNamed } from '../../formats/formats';
import { readFlashFile, withFlashData, type ContentFile, type PofFile } from '../../formats/read-file';
import { sectionFromContents } from '../../formats/section-data';
import { writeContents } from '../../formats/write-file';
import { restoreState, stateAfter } from '../../routes/direct/restore';
import { convert } from '../convert/convert';
import { calibrationTable, digitFont, serialNumber } from '../examples/example-data';
import { practicePof, practiceSof } from '../examples/examples';
import { damaged } from './damage';
import type { DeviceRecipe, Exercise, FileRecipe, OptionsRecipe } from './exercise';

const TABLES = { calibration: calibrationTable, font: digitFont, 'serial-number': serialNumber };

function wordsOf(data: keyof typeof TABLES | string[] = []): Uint32Array {
  return Array.isArray(data) ? Uint32Array.from(data, Number) : TABLES[data]();
}

function optionsOf({ watchdog, ...switches }: OptionsRecipe): DeviceOptions {
  return { ...DEFAULT_OPTIONS, ...switches, ...(watchdog && { watchdog: Number(watchdog) }) };
}

/** The files and devices with which an exercise starts. They come out the same each time, so checks can compare with them. */
export class ExerciseSetup {
  readonly files = new Map<string, Uint8Array>();
  readonly devices: Device[];

  constructor(readonly exercise: Exercise) {
    for (const recipe of exercise.files) this.files.set(recipe.name, this.#make(recipe));
    this.devices = exercise.devices.map((recipe, index) => this.#build(recipe, index + 1));
  }

  bytesOf(name: string): Uint8Array {
    const bytes = this.files.get(name);
    if (bytes) return bytes;
    throw new UfmError('not-found', `${quoted(name)} is not among its earlier files.`);
  }

  read(name: string): PofFile | ContentFile {
    return withFlashData(readFlashFile(name, this.bytesOf(name)));
  }

  #make(recipe: FileRecipe): Uint8Array {
    const { name } = recipe;
    const extension = extensionOf(name);
    switch (recipe.made) {
      case 'design': {
        const part = parsePart(recipe.part);
        if (extension === 'sof') return practiceSof(part, recipe.design);
        return practicePof(
          part,
          parseMode(part, recipe.mode ?? DEFAULT_MODE),
          wordsOf(recipe.ufm),
          recipe.design,
          recipe.options && optionsOf(recipe.options),
        );
      }
      case 'data': {
        const kind = kindNamed(CONTENT_KINDS, name);
        const once = wordsOf(recipe.data);
        if (kind)
          return writeContents(
            kind,
            Uint32Array.from({ length: once.length * recipe.times }, (_, index) => once[index % once.length]),
          );
        throw new UfmError(
          'usage',
          `${name} holds data, so its extension must be ${listed(CONTENT_KINDS, 'or')}.`,
        );
      }
      case 'conversion':
        return convert({
          input: this.read(recipe.from),
          files: {},
          section: recipe.section,
          output: name,
        }).outputs[0].encode();
      case 'damaged':
        return damaged(recipe.from, this.bytesOf(recipe.from), recipe.how);
      case 'text':
        return utf8Of(`${recipe.lines.join('\n')}\n`);
      case 'copy':
        return bytesOfBase64(recipe.base64 ?? '');
    }
  }

  #build(recipe: DeviceRecipe, seed: number): Device {
    const draft = blankDevice(checkedName(recipe.name), parsePart(recipe.part), DEFAULT_MODE, seed);
    if (recipe.holds) restoreState(draft, stateAfter(draft, this.read(recipe.holds)));
    draft.connect({ powered: true, configSel: recipe.onChain ? this.exercise.bench.configSel : 0 });
    for (const write of recipe.writes) this.#overwrite(draft, write);
    if (recipe.runs === 'SRAM') draft.runFromSram(null);
    else draft.boot();

    // The same chip, without the wear that setting it up has caused.
    const { state, flash } = draft.clone(draft.name, seed);
    const running = state.running && { ...state.running, outdated: recipe.runs === 'older-image' };
    const device = new Device({ ...state, running }, FlashArray.from(flash));
    const ufmPages = pagesOf(flash.geometry, ufmOf(device.sections));
    for (const index of recipe.wornUfmPages) {
      if (index >= ufmPages.length)
        throw new UfmError('usage', `the UFM of ${device.name} has no page ${index}.`);
      device.wearOut(ufmPages[index]);
    }
    return device;
  }

  #overwrite(
    device: Device,
    { section: name, file: fileName, bitsReversed }: DeviceRecipe['writes'][number],
  ): void {
    const section = findSection(device.sections, name, device.name);
    const file = this.read(fileName);
    const data =
      file.kind === 'pof' ? wordsIn(file.words, section) : sectionFromContents(file, section, 0).words;
    const words = blankWords(device.flash.words.length);
    placeWords(words, section, bitsReversed ? data.map(reverseBitsOfEachByte) : data);
    for (const piece of piecesOf(section)) {
      device.erase(piece);
      device.program(piece.start, wordsIn(words, piece));
    }
    device.finishWriting();
  }
}
