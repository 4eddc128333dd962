import { UfmError } from '@shared/base/errors';
import type { HistoryEntry, JobReport } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import type { ContentStore } from './content-store';
import type { DeviceStore } from './device-store';
import type { Sql } from './sql';

export type JobRecord = Pick<HistoryEntry, 'title' | 'file' | 'report'> & { reverts?: number };

export interface JobRow {
  id: number;
  device_id: number;
  time: string;
  title: string;
  file: string | null;
  report: string;
  content_before: number;
  configuration_before: string;
  content_after: number;
  configuration_after: string;
  max_erases: number;
  reverts: number | null;
}

const GOING_BACK = 'Go back to before job ';

export function goingBackTitle(jobId: number): string {
  return GOING_BACK + jobId;
}

/** The job that a title names. `reverts` has it too, unless the power cut the going back short. */
export function jobNamedBy({ title, reverts }: JobRow): number | null {
  return title.startsWith(GOING_BACK) ? (reverts ?? Number(title.slice(GOING_BACK.length))) : null;
}

export class HistoryStore {
  constructor(
    private readonly sql: Sql,
    private readonly devices: DeviceStore,
    private readonly contents: ContentStore,
  ) {}

  /**
   * Contents, wear and the history entry, whose id it returns. Call it inside a write, holding the device's claim.
   * `earlierId` is the entry that the same job has made so far, which this one replaces.
   */
  commit(device: Device, { title, file, report, reverts }: JobRecord, earlierId?: number): number {
    const before = this.devices.named(device.name);
    const after = this.devices.update(device);
    const earlier = earlierId === undefined ? undefined : this.byId(earlierId);
    const job = {
      device_id: before.id,
      time: new Date().toISOString(),
      title,
      file,
      report: JSON.stringify(report),
      content_before: earlier?.content_before ?? before.content_id,
      configuration_before: earlier?.configuration_before ?? before.configuration,
      content_after: after.content_id,
      configuration_after: after.configuration,
      max_erases: Math.max(...device.flash.erases),
      reverts: reverts ?? null,
    };
    return this.insert(job, earlierId);
  }

  /** With an `id`, it takes the place of that entry. */
  insert(job: Omit<JobRow, 'id'>, id: number | null = null): number {
    const { device_id, time, title, file, report, max_erases, reverts } = job;
    const states = [job.content_before, job.configuration_before, job.content_after, job.configuration_after];
    return this.sql.run(
      'INSERT OR REPLACE INTO jobs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      id,
      device_id,
      time,
      title,
      file,
      report,
      ...states,
      max_erases,
      reverts,
    );
  }

  byId(id: number): JobRow {
    const job = this.sql.get<JobRow>('SELECT * FROM jobs WHERE id = ?', id);
    if (!job) throw new UfmError('not-found', `The library has no job ${id}. See "ufm device history".`);
    return job;
  }

  /** Newest first; all of them without a limit. */
  rowsOf(deviceId: number, limit = -1): JobRow[] {
    return this.sql.all('SELECT * FROM jobs WHERE device_id = ? ORDER BY id DESC LIMIT ?', deviceId, limit);
  }

  lastIdOf(deviceId: number): number | null {
    const sql = 'SELECT id FROM jobs WHERE device_id = ? ORDER BY id DESC LIMIT 1';
    return this.sql.get<{ id: number }>(sql, deviceId)?.id ?? null;
  }

  of(name: string, limit?: number): HistoryEntry[] {
    return this.rowsOf(this.devices.named(name).id, limit).map((job) => ({
      id: job.id,
      time: job.time,
      // Format 1 may hold imported titles with the numbers of another library.
      title: job.reverts === null ? job.title : goingBackTitle(job.reverts),
      file: job.file,
      report: this.sql.parse(job.report) as JobReport,
      changedPages: this.contents.changedPages(job.content_before, job.content_after).length,
      maxErases: job.max_erases,
    }));
  }

  /** The device as it was on one side of a job, with today's wear. */
  deviceAt(id: number, side: 'before' | 'after'): Device {
    const job = this.byId(id);
    const row = this.devices.byId(job.device_id);
    return this.devices.fromRow({
      ...row,
      content_id: job[`content_${side}`],
      configuration: job[`configuration_${side}`],
    });
  }
}
