import { STARTER_BOARD } from '@shared/chip/boards';
import { Library } from '../library/library';
import type { Patience } from '../library/lock-wait';
import { BenchService } from './bench';
import { BusService } from './bus/bus';
import { Catalogue } from './catalogue';
import { ChosenFiles } from './chosen-files';
import { DevicesService } from './devices';
import { EnduranceService } from './endurance';
import { JtagService } from './jtag/jtag';
import { MemoryService } from './memory';
import { activeScratchPath } from './practice/scratch-paths';
import { Jobs } from './programmer/jobs';
import { ProgrammerTable } from './programmer/table';
import { RestoreService } from './restore';
import { Transactions } from './transactions';
import { Upkeep } from './upkeep';

/** Every use case, on one library. The window and the command line reach the library through this alone. */
export class Service {
  readonly bench: BenchService;
  readonly bus: BusService;
  readonly catalogue: Catalogue;
  readonly devices: DevicesService;
  readonly endurance: EnduranceService;
  readonly files: ChosenFiles;
  readonly jobs: Jobs;
  readonly jtag: JtagService;
  readonly memory: MemoryService;
  readonly restore: RestoreService;
  readonly table: ProgrammerTable;
  readonly upkeep: Upkeep;
  readonly #transactions: Transactions;

  /** `library` is for the use cases of practice, which load late and work on two libraries. */
  constructor(readonly library: Library) {
    const transactions = (this.#transactions = new Transactions(library));
    this.bench = new BenchService(library, transactions);
    this.catalogue = new Catalogue(library, transactions);
    this.devices = new DevicesService(library, this.catalogue);
    this.endurance = new EnduranceService(library, transactions);
    this.files = new ChosenFiles(library);
    this.jobs = new Jobs(transactions);
    this.jtag = new JtagService(library, transactions);
    this.memory = new MemoryService(library, transactions, this.files);
    this.restore = new RestoreService(library, transactions);
    this.bus = new BusService(library, transactions, this.restore);
    this.table = new ProgrammerTable(library, this.files);
    this.upkeep = new Upkeep(library);
  }

  static open(path: string): Service {
    return new Service(new Library(path));
  }

  get path(): string {
    return this.library.path;
  }

  /** The library of the exercise under way, or null. */
  get practicePath(): string | null {
    return activeScratchPath(this.library);
  }

  setPatience(patience: Patience): void {
    this.library.sql.patience = patience;
  }

  /** Differs after any commit, whether by this process or by another. */
  revision(): string {
    return this.library.revision();
  }

  /** `look` sees one state of the library, whatever other processes commit meanwhile. */
  read<Result>(look: () => Result): Result {
    return this.library.sql.read(look);
  }

  /** A first window finds a board that already runs a design, so that a UFM-only job goes as the guide says. */
  prepareForWindow(): void {
    const { sql, settings, entries } = this.library;
    sql.write(() => {
      this.files.forgetAllBut(this.table.setup.rows.flatMap(({ fileId }) => fileId ?? []));
      if (settings.get('openedInWindow')) return;
      const name = entries.freeName('device', STARTER_BOARD.name);
      this.devices.create({ name, part: STARTER_BOARD.part, withDesign: true });
      if (this.bench.chainNames.length === 0) this.bench.setChain([name]);
      settings.set('openedInWindow', true);
    });
  }

  /** Resolves when all that was running has stopped and is committed. */
  stopJobs(): Promise<void> {
    return this.#transactions.stopAll();
  }

  close(): void {
    this.library.close();
  }
}
