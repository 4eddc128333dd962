import { UfmError } from '../../base/errors';
import { counted, hex } from '../../base/figures';
import type { Device } from '../../chip/device';
import { diagnosePage } from '../../chip/flash/diagnosis';
import { explainDifference } from '../../chip/flash/explain-difference';
import { differenceOf, wordsIn } from '../../chip/flash/words';
import { contains, pageAt } from '../../chip/geometry';
import { findSection } from '../../chip/modes';
import { wholeFlashIn } from '../../formats/file-images';
import type { BusLog } from './bus-log';
import type { Design } from './design';
import { adviceOnImagePlace, adviceOnWrittenImage } from './image-advice';
import type { BusCommand } from './master';
import type { ScriptFiles } from './script-files';
import type { FileClause } from './statement';

/** The commands of a script that move a whole file over the bus. */
export class FileCommands {
  files: ScriptFiles = new Map();

  constructor(
    private readonly device: Device,
    private readonly design: Design,
    private readonly log: BusLog,
  ) {}

  *write(address: number, clause: FileClause): BusCommand {
    const { device, log } = this;
    const { core, master } = this.design;
    const { name, words, warnings } = this.#dataOf(address, clause);
    for (const warning of warnings) log.advise(warning);
    log.advise(adviceOnImagePlace(device, core.map, address, words));
    master.wordsMoved = 0;
    yield master.write(address, words);
    yield* master.settle();
    log.note('result', `Sent ${counted(words.length, 'word')} of ${name}, from ${hex(address, 5)} on`);
    log.advise(adviceOnWrittenImage(device, core.map, address, words));
  }

  *verify(address: number, clause: FileClause): BusCommand {
    const { master } = this.design;
    const { name, words } = this.#dataOf(address, clause);
    const found = new Uint32Array(words.length);
    master.wordsMoved = 0;
    yield master.readInto(address, found);
    const difference = differenceOf(found, words);
    if (!difference)
      return this.log.note('result', `All ${counted(words.length, 'word')} of ${name} read back equal`);
    const { first, count } = difference;
    const cause = this.#diagnose(address + first) ?? explainDifference(words, found)?.text ?? '';
    throw new UfmError(
      'verify-failed',
      `${counted(count, 'word')} read back unlike ${name}. The first is ${hex(address + first, 5)}, which holds ${hex(found[first])} instead of ${hex(words[first])}. ${cause}`.trimEnd(),
    );
  }

  #diagnose(address: number): string | null {
    const { map, flash } = this.design.core;
    return address < map.words ? diagnosePage(flash, pageAt(flash.geometry, map.cellAt(address))) : null;
  }

  /** Of a whole flash it takes one section: the named one, or else the one in which the address lies. */
  #dataOf(
    address: number,
    { path, section }: FileClause,
  ): { name: string; words: Uint32Array; warnings: string[] } {
    const file = this.files.get(path);
    if (!file) throw new UfmError('not-found', `the file ${path} has not been given.`);
    const { name, warnings } = file;
    const whole = wholeFlashIn(file);
    if (file.kind !== 'pof' && !whole) return { name, words: file.contents.words, warnings };
    const { map } = this.design.core;
    const atAddress =
      address < map.words ? this.device.sections.find((each) => contains(each, map.cellAt(address))) : null;
    const wanted = section ?? atAddress?.name;
    if (!whole || !wanted)
      throw new UfmError('bus-failed', `${name} holds a whole flash. Add "section CFM1", or another one.`);
    const own = findSection(whole.sections, wanted, name);
    return { name: `${own.name} of ${name}`, words: wordsIn(whole.words, own), warnings };
  }
}
