import type { CoreSetup, CoreTarget } from '@shared/api/ip-core';
import { STARTER_BOARD } from '@shared/chip/boards';
import { MODE_TITLES, type Mode } from '@shared/chip/modes';
import { parsePart, type Part } from '@shared/chip/part';
import { choicesIn, fitChoices } from '@shared/routes/avalon/parameter-choices';
import type { CoreParameters } from '@shared/routes/avalon/parameters';
import type { Library } from '../../library/library';

/** A scratch chip takes whichever mode its core has. */
interface Chip {
  part: Part;
  mode?: Mode;
  deviceId?: number;
}

/** The target and the chosen parameters of the window's core, kept in the library. */
export class LastCore {
  constructor(private readonly library: Library) {}

  /** A start never initialises the flash again. */
  get setup(): CoreSetup {
    const { target: kept, choices } = this.library.settings.get('core') ?? {};
    const target = kept && 'scratchPart' in kept ? kept : this.#targetOn(kept?.deviceId);
    const { part, mode } = this.chipOf(target);
    return { target, parameters: fitChoices(part, { mode, ...choices }).parameters, initialise: null };
  }

  chipOf(target: CoreTarget): Chip {
    if ('scratchPart' in target) return { part: parsePart(target.scratchPart) };
    const { devices } = this.library;
    const row = devices.named(target.device);
    const { part, configuration } = devices.view(row);
    return { part, mode: configuration.mode, deviceId: row.id };
  }

  /** Null once the device is deleted. */
  nameOf(deviceId: number): string | null {
    const { entries } = this.library;
    return entries.placeOf(deviceId) === 'library' ? entries.byId(deviceId).name : null;
  }

  keep({ target, parameters }: CoreSetup): void {
    const chip = this.chipOf(target);
    const { mode, ...others } = choicesIn(chip.part, parameters);
    // A core in its device's mode follows the device to another.
    this.#store(target, mode === chip.mode ? others : { mode, ...others });
  }

  /** The kept choices on another target. Those that it refuses stay kept, for the next one that takes them. */
  movedTo(target: CoreTarget, current: CoreParameters): { setup: CoreSetup; notes: string[]; keep(): void } {
    const chip = this.chipOf(target);
    const { mode: chosenMode, ...others } = this.library.settings.get('core')?.choices ?? {};
    const mode = chip.mode ?? current.mode;
    const { parameters, refusals } = fitChoices(chip.part, { mode, ...others });
    const notes = refusals.map((refusal) => `One parameter is at its default here: ${refusal}`);
    if (chosenMode && chip.mode && chosenMode !== chip.mode)
      notes.unshift(`The configuration mode follows the device: "${MODE_TITLES[mode]}"`);
    return {
      setup: { target, parameters, initialise: null },
      notes,
      keep: () => this.#store(target, chip.mode ? others : { mode: parameters.mode, ...others }),
    };
  }

  /** At first the first device of the bench. For a device that is gone a scratch chip, never another of the user's. */
  #targetOn(deviceId: number | undefined): CoreTarget {
    const name = deviceId === undefined ? this.library.devices.chain().at(0)?.name : this.nameOf(deviceId);
    return name ? { device: name } : { scratchPart: STARTER_BOARD.part };
  }

  #store(target: CoreTarget, choices: Partial<CoreParameters>): void {
    const kept =
      'scratchPart' in target ? target : { deviceId: this.library.devices.named(target.device).id };
    this.library.settings.set('core', { target: kept, choices });
  }
}
