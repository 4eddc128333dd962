import { UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import type { JobReport } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import { restoreState, stateAfter, type FlashState } from '@shared/routes/direct/restore';
import type { JobRecord, JobRow } from '../library/history-store';
import { fileOfData } from '../library/image-store';
import type { Library } from '../library/library';
import { BenchService } from './bench';

// Going back is itself a job: it wears the pages that it erases, and it can be undone in its turn.

function rewrite(
  library: Library,
  name: string,
  choose: (device: Device) => FlashState & Omit<JobRecord, 'report'>,
): JobReport {
  return library.change([name], () => {
    const device = library.devices.load(name);
    const { title, file, reverts, ...state } = choose(device);
    const report = restoreState(device, state);
    if (!new BenchService(library).powers([device.name])) device.running = null;
    library.history.commit(device, { title, file, reverts, report });
    return report;
  });
}

export function restoreImage(library: Library, deviceName: string, imageName: string): JobReport {
  return rewrite(library, deviceName, (device) => {
    const row = library.images.named(imageName);
    const data = library.images.dataOf(row);
    const state = stateAfter(device, fileOfData(row.name, data));
    const configuration = library.images.configurationOf(data);
    return {
      ...state,
      ...(configuration && { words: data.words, configuration }),
      title: 'Restore an image',
      file: row.name,
    };
  });
}

function stateBefore(library: Library, job: JobRow): FlashState & Omit<JobRecord, 'report'> {
  const { flash, configuration } = library.history.deviceAt(job.id, 'before');
  return {
    words: flash.words,
    configuration,
    title: `Go back to before job ${job.id}`,
    file: null,
    reverts: job.id,
  };
}

export function revertJob(library: Library, jobId: number, deviceName?: string): JobReport {
  const job = library.history.byId(jobId);
  const { id, name } =
    deviceName === undefined ? library.devices.byId(job.device_id) : library.devices.named(deviceName);
  if (library.devices.named(name).id !== job.device_id || id !== job.device_id) {
    throw new UfmError(
      'not-found',
      `Job ${jobId} is not in the history of ${quoted(name)}. See "ufm device history".`,
    );
  }
  return rewrite(library, name, () => stateBefore(library, job));
}

/** Each call goes one change further back, passing over jobs that changed nothing. */
export function undoLastChange(library: Library, name: string): JobReport {
  return rewrite(library, name, () => {
    let undoneFrom = Infinity;
    for (const job of library.history.rowsOf(library.devices.named(name).id)) {
      if (job.id >= undoneFrom) continue;
      if (job.reverts !== null) undoneFrom = job.reverts;
      else if (
        job.content_before !== job.content_after ||
        job.configuration_before !== job.configuration_after
      )
        return stateBefore(library, job);
    }
    throw new UfmError(
      'nothing-to-undo',
      `No job has changed ${quoted(name)} that is not undone already. See "ufm device history".`,
    );
  });
}
