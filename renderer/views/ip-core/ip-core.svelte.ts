import type { CoreSetup, CoreTarget, CoreView } from '@shared/api/ip-core';
import type { ChosenFile } from '@shared/base/chosen-file';
import { parsePart, type Part } from '@shared/chip/part';
import type { BUS_EXAMPLES } from '@shared/routes/avalon/examples';
import { coreParameters, type CoreParameters } from '@shared/routes/avalon/parameters';
import { MAX_SCRIPT_LENGTH } from '@shared/routes/avalon/script';
import type { StepSize } from '@shared/routes/avalon/session';
import type { Waveform } from '@shared/routes/avalon/waveform';
import { saveAs } from '../../state/files';
import { showNotice } from '../../state/notices.svelte';
import { practice } from '../../state/practice.svelte';
import { api, host } from '../../state/service.svelte';

export const TABS = ['Simulation', 'Parameters'] as const;
export type Example = (typeof BUS_EXAMPLES)[number];

// An attempt has a script of its own, so that the user's is there again afterwards.
const SCRIPT_KEY = practice.attempt ? `bus-script ${practice.attempt.serial}` : 'bus-script';
const SCRIPT_STORE = practice.attempt ? sessionStorage : localStorage;
// The usual sample erases a page, which would spoil most exercises.
const FIRST_SCRIPT = practice.attempt
  ? '# One command to a line.\n'
  : `# Erase a page, program a word and read it back.
unprotect 1
erase page 0
poll
write 0 0xCAFEF00D
protect all
read 0
expect 0xCAFEF00D
`;

/** The service's core as last seen, and what the user has typed. It outlives the view. */
class IpCore {
  tab = $state<(typeof TABS)[number]>('Simulation');
  core = $state.raw<CoreView>();
  waveform = $state.raw<Waveform>();
  #script = $state(SCRIPT_STORE.getItem(SCRIPT_KEY) ?? FIRST_SCRIPT);
  #scriptName = 'script.bus';
  /** The example that the core was built for. */
  example = $state.raw<Example | null>(null);
  /** What was typed at the console, for its arrow keys. */
  readonly entered: string[] = [];
  #loadedScript = $state<string | null>(null);
  #waveformRevision: number | null = null;
  #openedScript = '';
  #refreshes = 0;
  onBuilt = (): void => undefined;

  /** Editing a script abandons its run. */
  readonly nextLine = $derived(this.script === this.#loadedScript ? (this.core?.nextLine ?? null) : null);
  readonly busyRefusal = $derived(this.core?.isRunning ? 'The core is running. Stop it first.' : null);

  get script(): string {
    return this.#script;
  }

  set script(text: string) {
    this.#script = text;
    SCRIPT_STORE.setItem(SCRIPT_KEY, text.slice(0, MAX_SCRIPT_LENGTH));
  }

  async refresh(): Promise<void> {
    const turn = ++this.#refreshes;
    const core = await api.ipCore.view();
    if (turn !== this.#refreshes) return;
    this.core = core;
    // A waveform can be large, so it is fetched once a run has ended.
    if (core.isRunning || core.waveformRevision === this.#waveformRevision) return;
    this.#waveformRevision = core.waveformRevision;
    this.waveform = await api.ipCore.waveform();
  }

  async build(setup: CoreSetup): Promise<void> {
    await this.#call(api.ipCore.build(setup));
    this.example = null;
    this.onBuilt();
  }

  moveTo(target: CoreTarget, part: Part, given: Partial<CoreParameters>): Promise<void> {
    return this.build({ target, parameters: coreParameters(part, given), initialise: null });
  }

  async open(example: Example): Promise<void> {
    await this.moveTo({ scratchPart: example.part }, parsePart(example.part), example.parameters);
    this.#replaceScript(example.script);
    this.example = example;
    this.tab = 'Simulation';
    await this.rewind();
    await this.advance('end');
  }

  async rewind(): Promise<void> {
    const { script } = this;
    await this.#call(api.ipCore.load(script));
    this.#loadedScript = script;
  }

  async advance(stepSize: StepSize): Promise<void> {
    if (this.nextLine === null) await this.rewind();
    await this.#call(api.ipCore.advance(stepSize));
  }

  execute(commands: string): Promise<void> {
    return this.#call(api.ipCore.execute(commands));
  }

  stop(): Promise<void> {
    return this.#call(api.ipCore.stop());
  }

  async openScript(file: ChosenFile | undefined): Promise<void> {
    if (!file) return;
    this.#replaceScript(await api.ipCore.readScript(file.id));
    this.#scriptName = file.name;
    this.tab = 'Simulation';
  }

  saveScript(): Promise<void> {
    return saveAs({ name: this.#scriptName, bytes: new TextEncoder().encode(this.script) });
  }

  #replaceScript(script: string): void {
    const before = this.script;
    const isOwnWork = ![FIRST_SCRIPT, this.#openedScript, ''].includes(before);
    if (isOwnWork) showNotice('Your script was replaced.', () => (this.script = before));
    this.script = this.#openedScript = script;
  }

  async #call(call: Promise<void>): Promise<void> {
    try {
      await call;
    } finally {
      await this.refresh();
    }
  }
}

export const ipCore = new IpCore();

host.onEvent(({ type }) => type === 'core-changed' && void ipCore.refresh());
