import type { BenchView } from '@shared/api/bench';
import type { DetectedDevice, JobProgress, ProgrammerView, RowView } from '@shared/api/programmer';
import type { ChosenFile } from '@shared/base/chosen-file';
import type { DeviceView } from '@shared/chip/device-view';
import { hasTicks } from '@shared/routes/programmer/ticks';
import { chooseFile, saveAs } from '../../state/files';
import { Live } from '../../state/live.svelte';
import { showNotice } from '../../state/notices.svelte';
import { ask } from '../../state/question.svelte';
import { api, host } from '../../state/service.svelte';
import { shell } from '../../state/shell.svelte';

export const JOB_TABS = ['Plan', 'Timing', 'History'] as const;
type JobTab = (typeof JOB_TABS)[number];

/** The Programmer view's own state, and what its buttons do. The truth stays in the service. */
export class Programmer {
  readonly #snapshot = new Live(() => Promise.all([api.programmer.view(), api.bench.view()]));
  /** Progress events are newer than the snapshot, until the next snapshot arrives. */
  job: JobProgress | null = $derived(this.#snapshot.value?.[0].job ?? null);
  #selected = $state(0);
  dialog = $state<'hardware' | 'add-device' | 'examples' | 'missing-files' | null>(null);
  /** Found by Auto Detect, and waiting for the user to say which variants they are. */
  detected = $state<DetectedDevice[] | null>(null);

  readonly #rowsKey = $derived(
    JSON.stringify(this.rows.map(({ file, ticks, offer }) => [file?.id, ticks, offer])),
  );
  tab = $state<JobTab>('Plan');

  constructor() {
    // A change to the table brings its plan to the front, in place of the last job's result.
    $effect(() => {
      void this.#rowsKey;
      this.tab = 'Plan';
    });
    host.onEvent((event) => event.type === 'job-progress' && (this.job = event.progress));
  }

  get view(): ProgrammerView | undefined {
    return this.#snapshot.value?.[0];
  }

  get bench(): BenchView | undefined {
    return this.#snapshot.value?.[1];
  }

  get isUnplugged(): boolean {
    return this.bench?.faults.noCable ?? false;
  }

  get rows(): RowView[] {
    return this.view?.rows ?? [];
  }

  get isRunning(): boolean {
    return this.job?.report.outcome === 'running';
  }

  /** Why neither the table nor the settings can change just now. */
  get lock(): string | null {
    return this.isRunning ? 'A job is running. Wait for it to end, or press Stop.' : null;
  }

  get selected(): number | null {
    return this.rows.length > 0 ? Math.min(this.#selected, this.rows.length - 1) : null;
  }

  set selected(row: number | null) {
    this.#selected = row ?? this.#selected;
  }

  get selectedRow(): RowView | undefined {
    return this.selected === null ? undefined : this.rows[this.selected];
  }

  /** The one being worked on, or else that of the selected row, or else the first of the chain. */
  get device(): DeviceView | undefined {
    const working = this.isRunning ? this.job?.report.steps.at(-1)?.device : undefined;
    if (working) return this.job?.devices.find(({ name }) => name === working);
    const chain = this.bench?.chain ?? [];
    return chain.find(({ name }) => name === this.selectedRow?.device) ?? chain.at(0);
  }

  async start(): Promise<void> {
    this.tab = 'Timing';
    await api.programmer.start();
  }

  refresh(): void {
    this.#snapshot.refresh();
  }

  async addFiles(files: ChosenFile[]): Promise<void> {
    shell.view = 'programmer';
    const areChains = await Promise.all(files.map(({ id }) => api.programmer.isChain(id)));
    // A chain goes first, so that the files that come with it find their rows.
    const chains = files.filter((_, index) => areChains[index]);
    for (const chain of chains) if (!(await this.openChain(chain))) return;
    for (const [index, { id }] of files.filter((file) => !chains.includes(file)).entries()) {
      const isAimed = index === 0 && chains.length === 0;
      this.selected = await api.programmer.addFile(id, isAimed ? this.selected : null);
    }
  }

  /** False where the user would rather keep the table. */
  async openChain(file: ChosenFile | undefined): Promise<boolean> {
    if (!file) return false;
    const question = {
      title: `Open ${file.name}?`,
      text: 'Its rows replace those of the table, with their files and ticks.',
      yes: 'Open',
    };
    const hasWork = this.rows.some((row) => row.file ?? row.missingFile ?? hasTicks(row.ticks));
    if (hasWork && !(await ask(question))) return false;
    if ((await api.programmer.openChain(file.id)) > 0) this.dialog = 'missing-files';
    this.selected = 0;
    return true;
  }

  async locate(row: number): Promise<void> {
    const file = await chooseFile('programmer');
    if (file) await api.programmer.changeFile(file.id, row);
  }

  async changeFile(file: ChosenFile | undefined): Promise<void> {
    if (file && this.selected !== null) await api.programmer.changeFile(file.id, this.selected);
  }

  /** Unlike Add File, this never lengthens the chain where a row has a file to replace. */
  async useFile(file: ChosenFile): Promise<void> {
    shell.view = 'programmer';
    const before = this.selectedRow?.file;
    if (!before || (await api.programmer.isChain(file.id))) return this.addFiles([file]);
    await this.changeFile(file);
    const row = this.selected ?? 0;
    const isReplaced = before.id !== file.id && (await api.programmer.view()).rows[row].file?.id === file.id;
    if (isReplaced) showNotice(`${file.name} replaced ${before.name} in row ${row + 1}.`);
  }

  async autoDetect(): Promise<void> {
    const found = await api.programmer.autoDetect();
    if (!found || found.matchesRows) return;
    const question = {
      title: 'Auto Detect',
      text: "The auto-detected device chain does not match the Programmer's device list. Replace the list, with its files and ticks?",
      yes: 'Yes',
      no: 'No',
    };
    if (this.rows.length > 0 && !(await ask(question))) return;
    if (found.devices.some(({ choices }) => choices.length > 1)) this.detected = found.devices;
    else await this.setRows(found.devices.map(({ partName }) => partName));
  }

  async setRows(partNames: string[]): Promise<void> {
    await api.programmer.setRows(partNames);
    this.selected = 0;
  }

  async newChain(): Promise<void> {
    const question = {
      title: 'Start a new chain?',
      text: 'The rows are cleared. Devices and files are not touched.',
      yes: 'Clear',
    };
    if (this.rows.length === 0 || (await ask(question))) await this.setRows([]);
  }

  async saveSvf(): Promise<void> {
    const { file, warnings } = await api.programmer.jobAsSvf();
    const question = { title: 'Save Job as SVF', text: warnings.join(' '), yes: 'Save…' };
    if (warnings.length === 0 || (await ask(question))) await saveAs(file);
  }

  async move(by: number): Promise<void> {
    const from = this.selected ?? 0;
    await api.programmer.moveRow(from, from + by);
    this.selected = from + by;
  }
}
