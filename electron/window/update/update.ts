import type { ServiceEvent } from '@shared/api/api';
import type { UpdateApi, UpdateOrder, UpdatePreview, UpdateProgress, UpdateView } from '@shared/api/update';
import type { ChosenFile } from '@shared/base/chosen-file';
import { UfmError } from '@shared/base/errors';
import { planUpdate, type UpdatePlan } from '@shared/features/update/plan';
import type { Speed } from '@shared/routes/programmer/setup';
import type { Service } from '../../service/service';
import { Cuts } from './cuts';
import { deviceOf, flashStateOf, previewOf, requestOf, scriptOf } from './preview';

function titleOf(device: string, { section, file }: UpdatePlan): string {
  return `${section.name} of ${device}, from ${file.name}`;
}

/** The Update page: one update or one sweep of power cuts at a time. A reloaded window finds the last of each again. */
export class UpdatePresenter implements UpdateApi {
  #running: { kind: 'update' | 'cuts'; stop: AbortController } | null = null;
  #speed: Speed = 'instant';
  /** Worked out when it is asked for, since checking the images at every frame would slow the update down. */
  #update: (() => UpdateProgress) | null = null;
  #cuts: Cuts | null = null;

  constructor(
    private readonly service: Service,
    private readonly emit: (event: ServiceEvent) => void,
  ) {}

  /** A sweep works on copies, so nothing is lost with it. */
  get isBusy(): boolean {
    return this.#running?.kind === 'update';
  }

  preview(order: UpdateOrder): UpdatePreview {
    return this.service.read(() => previewOf(this.service, order));
  }

  view(): UpdateView {
    return {
      running: this.#running?.kind ?? null,
      update: this.#update?.() ?? null,
      cuts: this.#cuts?.progress ?? null,
    };
  }

  start(order: UpdateOrder, speed: Speed): Promise<void> {
    return this.#perform('update', async (stop) => {
      const { service } = this;
      const device = deviceOf(service, order);
      const { request, chosen } = requestOf(service, device, order);
      const plan = planUpdate(device, request);
      const work = { order, title: titleOf(device.name, plan), script: scriptOf(plan, chosen) };
      this.#speed = speed;
      this.#update = null;
      try {
        const report = await service.update.run(device.name, request, {
          stop,
          speed: () => this.#speed,
          onProgress: (run) => {
            // It counts as running until it is stored.
            this.#update = () => ({
              ...work,
              report: { ...run.report(), ok: false, outcome: 'running' },
              flash: flashStateOf(run.device),
            });
            this.#announce();
          },
        });
        this.#update = () => ({ ...work, report, flash: null });
      } catch (error) {
        this.#update = null;
        throw error;
      }
    });
  }

  setSpeed(speed: Speed): void {
    this.#speed = speed;
  }

  tryCuts(order: UpdateOrder): Promise<void> {
    return this.#perform('cuts', (stop) => {
      const { service } = this;
      const device = deviceOf(service, order);
      const sweep = service.update.sweepOf(device.name, requestOf(service, device, order).request);
      const announce = (): void => this.#announce();
      this.#cuts?.close();
      this.#cuts = new Cuts(
        service.update,
        sweep,
        { order, title: titleOf(device.name, sweep.plan) },
        announce,
      );
      return service.update.sweep(sweep, { stop, onProgress: announce });
    });
  }

  stop(): void {
    this.#running?.stop.abort();
  }

  async showCut(index: number): Promise<void> {
    await this.#cuts?.show(index);
  }

  fileOfCut(): ChosenFile {
    const file = this.#cuts?.file();
    if (!file) throw new UfmError('usage', 'Choose a cut on the strip first.');
    return this.service.files.upload(file.name, file.bytes);
  }

  close(): void {
    this.stop();
    this.#cuts?.close();
  }

  async #perform(kind: 'update' | 'cuts', work: (stop: AbortSignal) => Promise<void>): Promise<void> {
    if (this.#running)
      throw new UfmError('device-in-use', 'An update is running or being tried. Wait for it, or press Stop.');
    const { stop } = (this.#running = { kind, stop: new AbortController() });
    try {
      await work(stop.signal);
    } finally {
      this.#running = null;
      this.#announce();
    }
  }

  #announce(): void {
    this.emit({ type: 'update-changed' });
  }
}
