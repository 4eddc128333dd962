import type { CutsProgress, FlashState, UpdateOrder } from '@shared/api/update';
import { UfmError } from '@shared/base/errors';
import { safeFileName } from '@shared/base/names';
import type { Device } from '@shared/chip/device';
import type { PowerCutSweep } from '@shared/features/update/power-cuts';
import type { NamedBytes } from '@shared/formats/write-file';
import { fileOfDevice } from '@shared/routes/programmer/examine';
import type { UpdateService } from '../../service/update';
import { flashStateOf } from './preview';

interface Shown {
  index: number;
  stop: AbortController;
  after: { device: Device; flash: FlashState } | null;
}

/** A sweep of power cuts, and the one of them that the user is looking at. */
export class Cuts {
  #shown: Shown | null = null;

  constructor(
    private readonly service: UpdateService,
    private readonly sweep: PowerCutSweep,
    private readonly work: { order: UpdateOrder; title: string },
    private readonly onChange: () => void,
  ) {}

  get progress(): CutsProgress {
    const shown = this.#shown && { index: this.#shown.index, flash: this.#shown.after?.flash ?? null };
    return { ...this.work, report: this.sweep.report(), shown };
  }

  /** It repeats the update up to that cut, and gives way to the next one that is asked for. */
  async show(index: number): Promise<void> {
    if (index >= this.sweep.cuts.length) throw new UfmError('usage', 'That cut has not been made.');
    if (index === this.#shown?.index) return;
    this.close();
    const shown: Shown = (this.#shown = { index, stop: new AbortController(), after: null });
    this.onChange();
    try {
      const { device } = await this.service.afterCut(this.sweep, index, shown.stop.signal);
      shown.after = { device, flash: flashStateOf(device) };
      this.onChange();
    } catch (error) {
      if (!shown.stop.signal.aborted) throw error;
    }
  }

  /** Null until the flash after a cut is there. */
  file(): NamedBytes | null {
    if (!this.#shown?.after) return null;
    const { device } = this.#shown.after;
    const name = `${safeFileName(`${device.name} after cut ${this.#shown.index + 1}`)}.pof`;
    return { name, bytes: fileOfDevice(device, 'pof') };
  }

  close(): void {
    this.#shown?.stop.abort();
  }
}
