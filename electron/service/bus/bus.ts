import type { CoreSetup } from '@shared/api/ip-core';
import { blankDevice, type Device } from '@shared/chip/device';
import type { Mode } from '@shared/chip/modes';
import { parsePart } from '@shared/chip/part';
import { loadFactoryDesign } from '@shared/features/examples/factory-design';
import { contentsOfBytes } from '@shared/formats/contents';
import type { ContentFile } from '@shared/formats/read-file';
import { BusSession } from '@shared/routes/avalon/session';
import type { Sampler } from '@shared/routes/avalon/waveform';
import { restoreState, stateAfter } from '@shared/routes/direct/restore';
import type { Library } from '../../library/library';
import type { RestoreService } from '../restore';
import type { Transactions } from '../transactions';
import { DeviceCore, ScratchCore } from './cores';
import { LastCore } from './last-core';

const NO_CONTENTS: ContentFile = {
  kind: 'bin',
  name: 'blank',
  contents: contentsOfBytes(new Uint8Array()),
  dialect: '',
  warnings: [],
};

export interface CoreOrder extends Pick<CoreSetup, 'target' | 'parameters'> {
  /** What the UFM is given as the core is built. Null blanks it. */
  initialContents?: ContentFile | null;
  /** Sees the core's signals from its first cycle on. */
  sampler?: Sampler;
}

/** With dual images it holds two designs, so that there is something to reboot into. */
function scratchChip(partCode: string, mode: Mode): Device {
  const device = blankDevice('The scratch chip', parsePart(partCode), mode);
  if (mode === 'dual-compressed') loadFactoryDesign(device);
  return device;
}

/** Builds On-Chip Flash cores. */
export class BusService {
  readonly lastCore: LastCore;

  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
    private readonly restore: RestoreService,
  ) {
    this.lastCore = new LastCore(library);
  }

  build({ target, parameters, initialContents, sampler }: CoreOrder): DeviceCore | ScratchCore {
    const { library, transactions } = this;
    const device =
      'device' in target
        ? transactions.bench.load(target.device)
        : scratchChip(target.scratchPart, parameters.mode);
    const session = new BusSession(device, parameters, sampler);
    if (initialContents !== undefined) this.#initialise(session, 'device' in target, initialContents);
    return 'device' in target ? new DeviceCore(library, transactions, session) : new ScratchCore(session);
  }

  /** On a board the contents come with the design's .pof; here they are programmed before the core's first cycle. */
  #initialise(session: BusSession, isStored: boolean, file: ContentFile | null): void {
    const { device } = session;
    const contents = file ?? NO_CONTENTS;
    const report = isStored
      ? this.restore.initialiseUfm(device.name, contents, file?.name ?? null)
      : restoreState(device, stateAfter(device, contents));
    if (isStored) device.catchUpWith(this.transactions.bench.load(device.name));
    session.dual.restart();
    for (const { severity, text, explanation } of report.messages)
      if (severity !== 'info') session.note(severity === 'error' ? 'error' : 'advice', explanation ?? text);
  }
}
