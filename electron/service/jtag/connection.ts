import type { Problem } from '@shared/base/errors';
import type { Faults } from '@shared/bench/faults';
import type { Journal } from '@shared/bench/journal';
import { errorOf, linkFailure } from '@shared/bench/link';
import { warning, type Message } from '@shared/bench/messages';
import type { JobReport } from '@shared/bench/report';
import type { Device } from '@shared/chip/device';
import { JtagChain } from '@shared/routes/jtag/chain';
import type { Claim } from '../../library/claims';
import type { Library } from '../../library/library';
import { BenchService } from '../bench';

export interface JtagWork {
  /** The line in a device's history; null for none. */
  title(journal: Journal): string | null;
  file?: string;
  messages?: Message[];
  problem?: Problem;
}

/** Devices of the library on a JTAG chain, claimed until `close`. Nothing reaches the library before `commit`. */
export class JtagConnection {
  readonly chain: JtagChain;
  readonly devices: Device[];
  readonly faults: Faults;
  readonly #claim: Claim;
  #committedSeconds = 0;

  constructor(
    private readonly library: Library,
    names: readonly string[],
    cableHz?: number,
  ) {
    this.#claim = library.claim(library.devices.forChain(names).map(({ name }) => name));
    try {
      this.devices = names.map((name) => library.devices.load(name));
      const link = new BenchService(library).linkTo(this.devices.map(({ name }) => name));
      const failure = linkFailure({ devices: this.devices, ...link });
      if (failure) throw errorOf(failure);
      this.faults = link.faults;
    } catch (error) {
      this.close();
      throw error;
    }
    this.chain = new JtagChain(this.devices, cableHz, this.faults.noisyAboveHz);
  }

  /** Stores what has happened since the last commit, in one transaction, and returns it as one job of the whole chain. */
  commit({ title, file, messages = [], problem }: JtagWork): JobReport {
    const { chain, library } = this;
    chain.settle();
    const all = [...messages, ...chain.takeNotices().map(warning)];
    const journals = chain.taps.map(({ isp }) => isp.journal);
    const reports = journals.map((journal) =>
      journal.report(chain.seconds - this.#committedSeconds, all, problem),
    );
    const report = { ...reports[0], steps: reports.flatMap(({ steps }) => steps) };
    library.sql.write(() => {
      for (const journal of journals) {
        const line = title(journal);
        if (line === null) library.devices.update(journal.device);
        else library.history.commit(journal.device, { title: line, file: file ?? null, report });
      }
      if (!chain.powered) new BenchService(library).losePower();
    });
    for (const journal of journals) journal.clear();
    this.#committedSeconds = chain.seconds;
    return report;
  }

  close(): void {
    this.#claim.release();
  }
}
