import { Library } from '../library/library';
import type { Patience } from '../library/lock-wait';
import { BenchService } from './bench';
import { BusService } from './bus/bus';
import { NamedFiles } from './bus/named-files';
import { Catalogue } from './catalogue';
import { ChosenFiles } from './chosen-files';
import { DevicesService } from './devices';
import { EnduranceService } from './endurance';
import { FormsService } from './forms';
import { HeldWrites } from './held-writes';
import { JtagService } from './jtag/jtag';
import { MemoryService } from './memory';
import { activeScratchPath } from './practice/scratch-paths';
import { Jobs } from './programmer/jobs';
import { ProgrammerTable } from './programmer/table';
import { RestoreService } from './restore';
import { addStarter } from './starter';
import { Transactions } from './transactions';
import { UpdateService } from './update';
import { Upkeep } from './upkeep';

/** Every use case, on one library. The window and the command line reach the library through this alone. */
export class Service {
  readonly bench: BenchService;
  readonly bus: BusService;
  readonly catalogue: Catalogue;
  readonly devices: DevicesService;
  readonly endurance: EnduranceService;
  readonly files: ChosenFiles;
  readonly forms: FormsService;
  readonly held: HeldWrites;
  readonly jobs: Jobs;
  readonly jtag: JtagService;
  readonly memory: MemoryService;
  readonly namedFiles: NamedFiles;
  readonly restore: RestoreService;
  readonly table: ProgrammerTable;
  readonly update: UpdateService;
  readonly upkeep: Upkeep;
  readonly #transactions: Transactions;

  /** `library` is for the use cases of practice, which load late and work on two libraries. */
  constructor(readonly library: Library) {
    const transactions = (this.#transactions = new Transactions(library));
    this.held = new HeldWrites(library.sql);
    this.bench = new BenchService(library, transactions);
    this.catalogue = new Catalogue(library, transactions, this.bench, this.held);
    this.devices = new DevicesService(library, this.catalogue, this.bench);
    this.endurance = new EnduranceService(library, transactions);
    this.files = new ChosenFiles(library);
    this.forms = new FormsService(library, this.held);
    this.jobs = new Jobs(transactions);
    this.jtag = new JtagService(library, transactions);
    this.memory = new MemoryService(library, transactions, this.files);
    this.namedFiles = new NamedFiles(library, this.files);
    this.restore = new RestoreService(library, transactions);
    this.bus = new BusService(library, transactions, this.restore);
    this.table = new ProgrammerTable(library, this.files);
    this.update = new UpdateService(transactions);
    this.upkeep = new Upkeep(library, transactions);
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

  /** Whether this is itself the library of an exercise. */
  get isScratch(): boolean {
    return this.library.settings.get('isScratch') ?? false;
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

  /** `fileIds` are in use outside the Programmer's table. */
  prepareForWindow(fileIds: readonly number[] = []): void {
    this.library.sql.write(() => {
      this.files.forgetAllBut([...fileIds, ...this.table.setup.rows.flatMap(({ fileId }) => fileId ?? [])]);
      addStarter(this.library, this.devices, this.bench);
    });
  }

  /** Resolves when all that was running has stopped and is committed. */
  stopJobs(): Promise<void> {
    return this.#transactions.stopAll();
  }

  close(): void {
    this.held.flush();
    this.files.close();
    this.library.close();
  }
}
