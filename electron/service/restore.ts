import { UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import type { JobReport } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import { parsePart } from '@shared/chip/part';
import type { ContentFile } from '@shared/formats/read-file';
import { restoreState, stateAfter, takesImageOf, type FlashState } from '@shared/routes/direct/restore';
import { allParts, type Search } from '../library/entry-search';
import { goingBackTitle, type JobRecord, type JobRow } from '../library/history-store';
import { fileOfData } from '../library/image-store';
import type { Library } from '../library/library';
import type { Transactions } from './transactions';

type Rewrite = FlashState & Omit<JobRecord, 'report'>;

/** Gives a device earlier or other contents. That is itself a job: it wears the pages that it erases, and can be undone. */
export class RestoreService {
  constructor(
    private readonly library: Library,
    private readonly transactions: Transactions,
  ) {}

  /** The search for the images that a device can take, or for the devices that can take an image. */
  partnersOf(entryId: number): Pick<Search, 'kind' | 'parts'> {
    const { kind, part } = this.library.entries.byId(entryId);
    const fits = (device: string, image: string): boolean =>
      device !== '' && (image === '' || takesImageOf(parsePart(device), parsePart(image)));
    const parts = allParts(this.library.sql);
    return kind === 'device'
      ? { kind: 'image', parts: parts.filter((image) => fits(part, image)) }
      : { kind: 'device', parts: parts.filter((device) => fits(device, part)) };
  }

  fromImage(deviceName: string, imageName: string): JobReport {
    const { images } = this.library;
    return this.#rewrite(deviceName, (device) => {
      const row = images.named(imageName);
      const data = images.dataOf(row);
      const state = stateAfter(device, fileOfData(row.name, data));
      const configuration = images.configurationOf(data);
      return {
        ...state,
        ...(configuration && { words: data.words, configuration }),
        title: 'Restore an image',
        file: row.name,
      };
    });
  }

  toBeforeJob(jobId: number, deviceName?: string): JobReport {
    const { history, devices } = this.library;
    const job = history.byId(jobId);
    const name = deviceName ?? devices.byId(job.device_id).name;
    if (devices.named(name).id !== job.device_id)
      throw new UfmError(
        'not-found',
        `Job ${jobId} is not in the history of ${quoted(name)}. See "ufm device history".`,
      );
    return this.#rewrite(name, () => this.#stateBefore(job));
  }

  /** Each call goes one change further back, passing over jobs that changed nothing. */
  undo(name: string): JobReport {
    const { history, devices } = this.library;
    return this.#rewrite(name, () => {
      let undoneFrom = Infinity;
      for (const job of history.rowsOf(devices.named(name).id)) {
        if (job.id >= undoneFrom) continue;
        if (job.reverts !== null) undoneFrom = job.reverts;
        else if (
          job.content_before !== job.content_after ||
          job.configuration_before !== job.configuration_after
        )
          return this.#stateBefore(job);
      }
      throw new UfmError(
        'nothing-to-undo',
        `No job has changed ${quoted(name)} that is not undone already. See "ufm device history".`,
      );
    });
  }

  /** The IP core's "Initialize flash content". `fileName` is null for contents that came from no file. */
  initialiseUfm(name: string, contents: ContentFile, fileName: string | null): JobReport {
    return this.transactions.atOnce([name], 'power', (transaction) => {
      const [device] = transaction.devices;
      const report = restoreState(device, stateAfter(device, contents), (seconds) =>
        transaction.powerLossPoint(seconds),
      );
      if (report.steps.length > 0)
        transaction.commit(() => ({ title: 'Initialise the UFM', file: fileName, report }));
      return report;
    });
  }

  #stateBefore(job: JobRow): Rewrite {
    const { flash, configuration } = this.library.history.deviceAt(job.id, 'before');
    return {
      words: flash.words,
      configuration,
      title: goingBackTitle(job.id),
      file: null,
      reverts: job.id,
    };
  }

  #rewrite(name: string, choose: (device: Device) => Rewrite): JobReport {
    return this.transactions.atOnce([name], 'nothing', (transaction) => {
      const [device] = transaction.devices;
      const { title, file, reverts, ...state } = choose(device);
      const report = restoreState(device, state, (seconds) => transaction.powerLossPoint(seconds));
      // One that the power has cut short has undone nothing yet.
      transaction.commit(() => ({
        title,
        file,
        report,
        ...(report.error?.code !== 'power-lost' && { reverts }),
      }));
      return report;
    });
  }
}
