import { UfmError } from '../../../base/errors';
import type { FlashArray } from '../../../chip/flash/flash-array';
import { checkImages, faultOn } from '../../../chip/image/image-check';
import { Loader } from '../../../chip/loader';
import { modeRefusal, sectionsOf } from '../../../chip/modes';
import { MAX_WATCHDOG } from '../../../chip/options';
import type { Part } from '../../../chip/part';
import { loadImage, type BootRules, type ImageNumber } from '../../../chip/upgrade';
import { clockRefusal } from '../parameters';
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

function isGood(part: Part, { isImageGood, flash }: DualOptions, image: ImageNumber): boolean {
  if (isImageGood) return isImageGood(image);
  return !flash || !faultOn(part, checkImages(flash.words, sectionsOf(part, MODE))[image]);
}

/** As much of a chip as a test bench needs. */
function bareChip(part: Part, options: DualOptions, rules: BootRules): Loader & UpgradeChip {
  const loader = new Loader({
    boot: (upgrade, departure) =>
      loadImage(upgrade, departure, rules, (image) => isGood(part, options, image)),
  });
  loader.start();
  const configuration = { mode: MODE, options: { watchdog: options.watchdog ?? null } } as const;
  return Object.assign(loader, { part, configuration });
}

function refusalOf(part: Part, { clockMHz = 1, watchdog = null, flash }: DualOptions): string | null {
  const ofClock = clockRefusal(clockMHz);
  if (ofClock) return ofClock;
  if (watchdog !== null && !(Number.isInteger(watchdog) && watchdog >= 0 && watchdog <= MAX_WATCHDOG))
    return 'the watchdog is a whole number from 0 to 0xFFF, or null';
  if (flash && flash.geometry.density !== part.density) return `the flash is not that of a ${part.density}`;
  return modeRefusal(part, MODE);
}

/** The Dual Configuration IP core on a chip of its own, for a test bench. It begins just after power-up. */
export class DualConfiguration extends DualCore {
  readonly #loader: Loader;
  readonly #rules: BootRules;

  constructor(part: Part, options: DualOptions = {}) {
    if (typeof part !== 'object')
      throw new TypeError("a DualConfiguration needs a part, such as parsePart('10M08SA')");
    const refusal = refusalOf(part, options);
    if (refusal)
      throw new UfmError('usage', `The Dual Configuration core cannot be set up like this: ${refusal}.`);
    const rules: BootRules = {
      isDual: true,
      configSel: options.configSel ? 1 : 0,
      cfm0Only: options.cfm0Only ?? false,
    };
    const chip = bareChip(part, options, rules);
    super(chip, options.clockMHz ?? DUAL_CLOCK_LIMIT_MHZ, options.onEvent);
    this.#loader = chip;
    this.#rules = rules;
  }

  /** The pin. The chip reads it when it next loads an image. */
  get config_sel(): ImageNumber {
    return this.#rules.configSel;
  }

  set config_sel(level: ImageNumber) {
    this.#rules.configSel = level ? 1 : 0;
  }

  /** Switches the chip off and on, in no time. */
  cyclePower(): void {
    this.#loader.start();
    this.restart();
  }
}
