import { UfmError } from '../../../base/errors';
import type { FlashArray } from '../../../chip/flash/flash-array';
import { checkImages, faultOn } from '../../../chip/image/image-check';
import { modeRefusal, sectionsOf } from '../../../chip/modes';
import { MAX_WATCHDOG } from '../../../chip/options';
import type { Part } from '../../../chip/part';
import {
  COLD_UPGRADE,
  IMAGE_NAMES,
  loadImage,
  stateOf,
  type Cause,
  type Departure,
  type ImageNumber,
} from '../../../chip/upgrade';
import { MAX_CLOCK_MHZ } from '../parameters';
import { DUAL_CLOCK_LIMIT_MHZ, DualCore, type DualEvent, type UpgradeChip } from './core';

const MODE = 'dual-compressed';

export interface DualOptions {
  /** By default 80. */
  clockMHz?: number;
  /** The pin at power-up; by default 0. */
  configSel?: ImageNumber;
  cfm0Only?: boolean;
  /** The setting, from 0 to 0xFFF. By default the watchdog is off. */
  watchdog?: number | null;
  /** Its images are checked at each load. An `OnChipFlash` can share it. */
  flash?: FlashArray;
  /** Is asked at each load, in place of that check. With neither, both images are good. */
  isImageGood?: (image: ImageNumber) => boolean;
  onEvent?: (event: DualEvent) => void;
}

/** As much of a chip as a test bench needs. */
class BareChip implements UpgradeChip {
  running: UpgradeChip['running'] = null;
  upgrade = COLD_UPGRADE;
  configSel: ImageNumber;
  readonly configuration;

  constructor(
    readonly part: Part,
    private readonly options: DualOptions,
  ) {
    this.configSel = options.configSel ? 1 : 0;
    this.configuration = { mode: MODE, options: { watchdog: options.watchdog ?? null } } as const;
    this.powerUp();
  }

  powerUp(): void {
    this.upgrade = COLD_UPGRADE;
    this.#load(null);
  }

  setUpgradeInput(input: number): void {
    this.upgrade = { ...this.upgrade, input };
  }

  reconfigure(cause: Cause): number {
    return this.#load({ state: stateOf(this.running?.source, this.upgrade), cause });
  }

  #load(departure: Departure | null): number {
    const rules = { isDual: true, configSel: this.configSel, cfm0Only: this.options.cfm0Only ?? false };
    const { image, upgrade, loads } = loadImage(this.upgrade, departure, rules, (each) => this.#isGood(each));
    this.running = image === null ? null : { source: IMAGE_NAMES[image] };
    this.upgrade = upgrade;
    return loads;
  }

  #isGood(image: ImageNumber): boolean {
    const { isImageGood, flash } = this.options;
    if (isImageGood) return isImageGood(image);
    return !flash || !faultOn(this.part, checkImages(flash.words, sectionsOf(this.part, MODE))[image]);
  }
}

function refusalOf(part: Part, { clockMHz = 1, watchdog = null, flash }: DualOptions): string | null {
  if (!(clockMHz > 0 && clockMHz <= MAX_CLOCK_MHZ))
    return `the clock must be above 0 and at most ${MAX_CLOCK_MHZ} MHz`;
  if (watchdog !== null && !(Number.isInteger(watchdog) && watchdog >= 0 && watchdog <= MAX_WATCHDOG))
    return 'the watchdog is a whole number from 0 to 0xFFF, or null';
  if (flash && flash.geometry.density !== part.density) return `the flash is not that of a ${part.density}`;
  return modeRefusal(part, MODE);
}

/** The Dual Configuration IP core on a chip of its own, for a test bench. It begins just after power-up. */
export class DualConfiguration extends DualCore {
  readonly #chip: BareChip;

  constructor(part: Part, options: DualOptions = {}) {
    if (typeof part !== 'object')
      throw new TypeError("a DualConfiguration needs a part, such as parsePart('10M08SA')");
    const refusal = refusalOf(part, options);
    if (refusal)
      throw new UfmError('usage', `The Dual Configuration core cannot be set up like this: ${refusal}.`);
    const chip = new BareChip(part, options);
    super(chip, options.clockMHz ?? DUAL_CLOCK_LIMIT_MHZ, options.onEvent);
    this.#chip = chip;
  }

  /** The pin. The chip reads it when it next loads an image. */
  get config_sel(): ImageNumber {
    return this.#chip.configSel;
  }

  set config_sel(level: ImageNumber) {
    this.#chip.configSel = level ? 1 : 0;
  }

  /** Switches the chip off and on, in no time. */
  cyclePower(): void {
    this.#chip.powerUp();
    this.restart();
  }
}
