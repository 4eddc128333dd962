import type { ServiceEvent } from '@shared/api/api';
import type { DetectedDevice, JobProgress, ProgrammerApi, ProgrammerView } from '@shared/api/programmer';
import { toProblem, UfmError } from '@shared/base/errors';
import { CABLE_CLOCKS } from '@shared/bench/cables';
import { FAILURES, MESSAGES, type Message } from '@shared/bench/messages';
import { isMax10Name, namesSharingIdcode, parsePart, shortName } from '@shared/chip/part';
import { isCdf } from '@shared/formats/cdf';
import { withExtension } from '@shared/formats/file-filters';
import type { ReadOptions } from '@shared/formats/formats';
import type { NamedBytes } from '@shared/formats/write-file';
import { examinedFile, examinedTargets } from '@shared/routes/programmer/examine';
import type { Plan } from '@shared/routes/programmer/job';
import { offBench } from '@shared/routes/programmer/plan';
import type { PlayListener } from '@shared/routes/programmer/run';
import { hardwareRefusal, type ProgrammerSettings } from '@shared/routes/programmer/setup';
import type { Operation, TickLine } from '@shared/routes/programmer/ticks';
import { svfOfPlan } from '@shared/routes/programmer/to-svf';
import type { JobOrder } from '../../service/programmer/jobs';
import { missingFileOf } from '../../service/programmer/rows';
import { emptyRow, type ProgrammerTable } from '../../service/programmer/table';
import type { Service } from '../../service/service';
import { previewOf, startBlocker, svfBlocker } from './preview';
import { progressOf } from './progress';
import { Rehearsals } from './rehearsals';
import { saveChain } from './save-chain';

const MESSAGES_KEPT = 500;

/** The Programmer view: its table, its message pane and the job that it runs. */
export class ProgrammerPresenter implements ProgrammerApi {
  readonly table: ProgrammerTable;
  readonly #rehearsals: Rehearsals;
  #messages: Message[] = [];
  #job: JobProgress | null = null;
  #stop: AbortController | null = null;
  /** Of the table as the last job left it. */
  #signature = '';
  #chainName = 'Chain1.cdf';

  constructor(
    private readonly service: Service,
    private readonly emit: (event: ServiceEvent) => void,
    private readonly onPlay: PlayListener,
  ) {
    this.table = service.table;
    this.#rehearsals = new Rehearsals(service.jobs, () => emit({ type: 'changed' }));
  }

  get isBusy(): boolean {
    return this.#stop !== null;
  }

  view(): ProgrammerView {
    return this.service.read(() => {
      const { settings } = this.table.setup;
      const plan = this.service.jobs.plan(this.#order());
      const rows = this.table.resolve(plan.request.devices);
      if (this.#job && !this.isBusy && this.table.signature !== this.#signature)
        this.#job = { ...this.#job, isOutdated: true };
      const preview = previewOf(settings, rows, this.#rehearsals.of(plan));
      return {
        settings,
        rows: rows.map(({ view }) => view),
        preview,
        job: this.#job,
        messages: this.#messages,
      };
    });
  }

  configure(changes: Partial<ProgrammerSettings>): void {
    if (Object.keys(changes).some((key) => key !== 'speed' && key !== 'showHints')) this.#requireIdle();
    this.table.edit(({ settings }) => {
      Object.assign(settings, changes);
      const clocks = settings.cable && CABLE_CLOCKS[settings.cable];
      if (clocks && !clocks.includes(settings.tckHz)) settings.tckHz = clocks[0];
    });
  }

  autoDetect(): { devices: DetectedDevice[]; matchesRows: boolean } | null {
    this.#requireIdle();
    const { settings, rows } = this.table.setup;
    const refusal = hardwareRefusal(settings, this.service.bench.visibleFaults);
    if (refusal) throw new UfmError('no-cable', refusal);
    const { parts, failure } = this.service.bench.scan();
    if (failure) {
      this.#log([failure.message]);
      return null;
    }

    this.#log(parts.map(({ idcode }, index) => MESSAGES.identified(index + 1, idcode)));
    const listed = rows
      .filter(({ partName }) => isMax10Name(partName))
      .map(({ partName }) => parsePart(partName).idcode);
    return {
      devices: parts.map((part) => ({
        idcode: part.idcode,
        partName: shortName(part),
        choices: namesSharingIdcode(part),
      })),
      matchesRows: listed.join() === parts.map(({ idcode }) => idcode).join(),
    };
  }

  setRows(partNames: string[]): void {
    this.#idleTable.edit((setup) => (setup.rows = partNames.map(emptyRow)));
  }

  addDevice(partName: string): number {
    return this.#idleTable.edit(({ rows }) => rows.push(emptyRow(partName)) - 1);
  }

  addFile(fileId: number, selectedRow: number | null): number | null {
    const table = this.#idleTable;
    return this.#loggingErrors("Can't add the file", () => {
      const { row, messages } = table.addFile(fileId, selectedRow);
      this.#log(messages);
      return row;
    });
  }

  changeFile(fileId: number, row: number): void {
    const table = this.#idleTable;
    this.#loggingErrors("Can't change the file", () => this.#log(table.changeFile(fileId, row)));
  }

  readAs(row: number, options: ReadOptions): void {
    this.#idleTable.readAs(row, options);
  }

  isChain(fileId: number): boolean {
    try {
      return isCdf(this.service.files.get(fileId).name, this.service.files.bytesOf(fileId));
    } catch {
      // Adding the file will tell why it cannot be read.
      return false;
    }
  }

  openChain(fileId: number): number {
    const table = this.#idleTable;
    const missing = this.#loggingErrors("Can't open the chain", () => {
      this.#log(table.openChain(fileId));
      this.#chainName = this.service.files.get(fileId).name;
      return table.setup.rows.filter(missingFileOf).length;
    });
    return missing ?? 0;
  }

  saveChain(): NamedBytes {
    const { bytes, messages } = saveChain(
      this.table.setup,
      this.table.resolve().map(({ view }) => view),
    );
    this.#log(messages);
    return { name: withExtension(this.#chainName, 'cdf'), bytes };
  }

  jobAsSvf(): { file: NamedBytes; warnings: string[] } {
    const plan = offBench(this.service.jobs.plan(this.#order()));
    const blocker = svfBlocker(this.table.resolve(plan.request.devices), plan);
    if (blocker) throw new UfmError('usage', blocker);
    const { bytes, warnings } = svfOfPlan(plan);
    const [{ file, device }] = plan.targets;
    return { file: { name: `${file?.name.replace(/\.\w+$/, '') ?? device.name}.svf`, bytes }, warnings };
  }

  fileOf(row: number): NamedBytes {
    const { fileId } = this.table.row(row);
    if (fileId === null) throw new UfmError('usage', 'This row has no file. Examine the device to get one.');
    return this.service.files.namedBytes(fileId);
  }

  deleteRow(row: number): void {
    this.#idleTable.deleteRow(row);
  }

  moveRow(row: number, to: number): void {
    this.#idleTable.moveRow(row, to);
  }

  tick(row: number, line: TickLine, operation: Operation, ticked: boolean): void {
    this.#idleTable.tick(row, line, operation, ticked);
  }

  chooseAction(row: number, action: string | null): void {
    this.#idleTable.chooseAction(row, action);
  }

  switchOption(row: number, name: string, isOn: boolean): void {
    this.#idleTable.switchOption(row, name, isOn);
  }

  async start(): Promise<void> {
    const blocker = startBlocker(
      this.table.setup.settings,
      this.#idleTable.resolve(),
      this.service.bench.visibleFaults,
    );
    if (blocker) throw new UfmError('usage', blocker);
    this.#stop = new AbortController();
    try {
      const run = await this.service.jobs.run(this.#order(), {
        speed: () => this.table.setup.settings.speed,
        stop: this.#stop.signal,
        onPlay: this.onPlay,
        onProgress: (running) => {
          this.#job = progressOf(running, this.#rehearsals.ended);
          this.emit({ type: 'job-progress', progress: this.#job });
        },
      });
      this.#job = progressOf(run, this.#rehearsals.ended);
      this.#log(this.#job.report.messages);
      if (this.#job.report.ok) this.#afterSuccess(run.plan);
      this.#signature = this.table.signature;
    } catch (error) {
      this.#job = null;
      this.#logError("Can't run the job", error);
    } finally {
      this.#stop = null;
      this.emit({ type: 'changed' });
    }
  }

  stop(): void {
    this.#stop?.abort();
  }

  clearMessages(): void {
    this.#messages = [];
    this.emit({ type: 'changed' });
  }

  #order(): JobOrder {
    return {
      ...this.table.setup.settings,
      deviceNames: this.service.bench.chainNames,
      rowsFor: (devices) => this.table.resolve(devices).map(({ chainRow }) => chainRow),
    };
  }

  #afterSuccess(plan: Plan): void {
    if (this.table.setup.settings.showHints) this.table.edit(({ settings }) => (settings.showHints = false));
    for (const target of examinedTargets(plan))
      this.table.takeExamined(
        target.position - 1,
        target.device.part.name,
        examinedFile(plan, target, 'pof'),
      );
  }

  get #idleTable(): ProgrammerTable {
    this.#requireIdle();
    return this.table;
  }

  #requireIdle(): void {
    if (this.isBusy)
      throw new UfmError('device-in-use', 'A job is running. Wait for it to end, or press Stop.');
  }

  #log(messages: Message[]): void {
    this.#messages = [...this.#messages, ...messages].slice(-MESSAGES_KEPT);
    this.emit({ type: 'changed' });
  }

  #logError(text: string, error: unknown): void {
    const { code, message } = toProblem(error);
    if (code === 'device-in-use') this.#log([FAILURES.inUse('ufm', message).message]);
    else this.#log([{ id: null, severity: 'error', text, explanation: message }]);
  }

  #loggingErrors<Result>(text: string, work: () => Result): Result | null {
    try {
      return work();
    } catch (error) {
      this.#logError(text, error);
      return null;
    }
  }
}
