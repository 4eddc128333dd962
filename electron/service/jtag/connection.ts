import { deepEqual } from 'fast-equals';
import type { Problem } from '@shared/base/errors';
import type { Journal } from '@shared/bench/journal';
import type { Link } from '@shared/bench/link';
import { warning, type Message } from '@shared/bench/messages';
import type { JobReport } from '@shared/bench/report';
import { isSameDevice, type Device } from '@shared/chip/device';
import { JtagChain } from '@shared/routes/jtag/chain';
import { shareOf } from '@shared/routes/jtag/device-shares';
import type { Transaction } from '../transaction';

export interface JtagWork {
  /** The line in a device's history; null for none. */
  title(journal: Journal): string | null;
  file?: string;
  messages?: Message[];
  problem?: Problem;
}

/** The devices of a transaction on a JTAG chain. */
export class JtagConnection {
  readonly chain: JtagChain;
  #committedSeconds = 0;

  constructor(
    private transaction: Transaction,
    cableHz?: number,
  ) {
    this.chain = new JtagChain(transaction.devices, cableHz, transaction.link.faults.noisyAboveHz);
  }

  /** Whether the devices and the bench are as this connection last stored them. */
  isUpToDate(devices: readonly Device[], link: Link): boolean {
    const own = this.transaction;
    return (
      deepEqual(link, own.link) &&
      devices.length === own.devices.length &&
      devices.every((device, index) => isSameDevice(device, own.devices[index]))
    );
  }

  /** Goes on in a later transaction, with the TAPs as they are. */
  resume(transaction: Transaction): void {
    transaction.continueWith(this.transaction.devices);
    this.transaction = transaction;
  }

  /** Stores what has happened since the last commit, each device with its own share, and returns it as one job. */
  commit({ title, file, messages = [], problem }: JtagWork): JobReport {
    const { chain } = this;
    chain.settle();
    const all = [...messages, ...chain.takeNotices().map(warning)];
    const shares = chain.shares.take(chain.seconds);
    const reports = shares.map(({ journal }) =>
      journal.report(chain.seconds - this.#committedSeconds, all, problem),
    );
    this.transaction.commit((device) => {
      const share = shareOf(shares, device);
      const line = share && title(share.journal);
      if (!share || !line) return null;
      const report = share.journal.report(share.seconds, all, share.isToBlame ? problem : undefined);
      return { title: line, file: file ?? null, report };
    });
    for (const { journal } of shares) journal.clear();
    this.#committedSeconds = chain.seconds;
    return { ...reports[0], steps: reports.flatMap(({ steps }) => steps) };
  }
}
