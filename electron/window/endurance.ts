import type { ServiceEvent } from '@shared/api/api';
import type { EnduranceApi } from '@shared/api/endurance';
import { UfmError } from '@shared/base/errors';
import type {
  BakeRequest,
  BakeResult,
  CyclePace,
  CycleProgress,
  CycleRequest,
  ExperimentResult,
  PowerCutRequest,
} from '@shared/features/endurance/requests';
import type { EnduranceService } from '../service/endurance';

/** The Endurance view: one run of cycles at a time, which a reloaded window finds again. */
export class EndurancePresenter implements EnduranceApi {
  #progress: CycleProgress | null = null;
  #stop: AbortController | null = null;
  #setPace: ((pace: CyclePace) => void) | null = null;

  constructor(
    private readonly endurance: EnduranceService,
    private readonly emit: (event: ServiceEvent) => void,
  ) {}

  get isBusy(): boolean {
    return this.#stop !== null;
  }

  cycling(): CycleProgress | null {
    return this.#progress;
  }

  async cycle(request: CycleRequest): Promise<CycleProgress> {
    if (this.isBusy)
      throw new UfmError('device-in-use', 'A device is being cycled already. Wait for it, or press Stop.');
    this.#stop = new AbortController();
    try {
      const ended = await this.endurance.cycle(request, {
        stop: this.#stop.signal,
        onProgress: (progress) => this.#announce(progress),
        onStart: (setPace) => (this.#setPace = setPace),
      });
      this.#announce(ended);
      return ended;
    } catch (error) {
      this.#progress = null;
      throw error;
    } finally {
      this.#stop = this.#setPace = null;
      this.emit({ type: 'changed' });
    }
  }

  pace(pace: CyclePace): void {
    this.#setPace?.(pace);
  }

  stop(): void {
    this.#stop?.abort();
  }

  bake(request: BakeRequest): BakeResult {
    return this.endurance.bake(request);
  }

  cutPower(request: PowerCutRequest): ExperimentResult {
    return this.endurance.cutPower(request);
  }

  #announce(progress: CycleProgress): void {
    this.#progress = progress;
    this.emit({ type: 'cycle-progress', progress });
  }
}
