import type { Form } from '@shared/api/forms';
import type { CoreSetup, CoreTarget, CoreView } from '@shared/api/ip-core';
import type { BusScript } from '@shared/api/update';
import { utf8Of } from '@shared/base/bytes';
import type { ChosenFile } from '@shared/base/chosen-file';
import { parsePart } from '@shared/chip/part';
import { withExtension } from '@shared/formats/file-filters';
import type { BUS_EXAMPLES } from '@shared/routes/avalon/examples';
import { choicesIn } from '@shared/routes/avalon/parameter-choices';
import { coreParameters } from '@shared/routes/avalon/parameters';
import type { StepSize } from '@shared/routes/avalon/session';
import type { Waveform } from '@shared/routes/avalon/waveform';
import { saveAs } from '../../state/files';
import { keepFields } from '../../state/forms.svelte';
import { showNotice, showOutcome } from '../../state/notices.svelte';
import { practice } from '../../state/practice.svelte';
import { api, host } from '../../state/service.svelte';
import { draft } from './parameters/draft.svelte';
import { scriptFiles } from './script-files.svelte';

export const TABS = ['Simulation', 'Parameters', 'Update'] as const;
export const CORES = ['On-Chip Flash', 'Dual Configuration'] as const;
export type CoreName = (typeof CORES)[number];
export type Example = (typeof BUS_EXAMPLES)[number];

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
  /** Of a design with both: the one whose registers show, and whose signals come first. */
  shownCore = $state<CoreName>('Dual Configuration');
  core = $state.raw<CoreView>();
  waveform = $state.raw<Waveform>();
  script = $state(FIRST_SCRIPT);
  scriptName = $state('script.bus');
  /** As a file or an example gave it. Until it is edited, replacing it loses nothing. */
  openedScript = $state('');
  /** The user's own script that was last replaced. */
  replacedScript = $state.raw<Form<'script'>['replacedScript']>(null);
  /** The example that the core was built for. */
  example = $state.raw<Example | null>(null);
  /** What was typed at the console, for its arrow keys. */
  entered = $state.raw<string[]>([]);
  typed = $state('');
  #loadedScript = $state<string | null>(null);
  #waveformRevision: number | null = null;
  onBuilt = (): void => undefined;

  /** Editing a script abandons its run. */
  readonly nextLine = $derived(this.script === this.#loadedScript ? (this.core?.nextLine ?? null) : null);
  readonly busyRefusal = $derived(this.core?.isRunning ? 'The core is running. Stop it first.' : null);

  async refresh(): Promise<void> {
    // Answers come in order. Waiting for the latest would show nothing while a run sends news faster than they come.
    const core = await api.ipCore.view();
    this.core = core;
    draft.follow(core);
    // A waveform can be large, so it is fetched once a run has ended.
    if (core.isRunning || core.waveformRevision === this.#waveformRevision) return;
    this.#waveformRevision = core.waveformRevision;
    this.waveform = await api.ipCore.waveform();
  }

  build(setup: CoreSetup): Promise<void> {
    return this.#rebuild(api.ipCore.build(setup));
  }

  async moveTo(target: CoreTarget): Promise<void> {
    const notes = await this.#rebuild(api.ipCore.moveTo(target));
    if (notes.length > 0) showOutcome('The core has moved.', notes);
  }

  async open(example: Example): Promise<void> {
    const parameters = coreParameters(parsePart(example.part), example.parameters);
    const setup = { target: { scratchPart: example.part }, parameters, initialise: null };
    await this.#replaceWork('The example', setup, example.script, `${example.id}.bus`);
    this.example = example;
    this.shownCore = 'Dual Configuration';
    await this.rewind();
    await this.advance('end');
  }

  /** Unlike an example it does not run, since it would change the device. */
  async openUpdate({ text, file, parameters }: BusScript, name: string, device: string): Promise<void> {
    await this.#replaceWork('The update', { target: { device }, parameters, initialise: null }, text, name);
    scriptFiles.add(file);
  }

  async rewind(): Promise<void> {
    const { script } = this;
    await this.#call(api.ipCore.load(script, scriptFiles.places));
    this.#loadedScript = script;
  }

  async advance(stepSize: StepSize): Promise<void> {
    if (this.nextLine === null) await this.rewind();
    await this.#call(api.ipCore.advance(stepSize));
  }

  execute(commands: string): Promise<void> {
    return this.#call(api.ipCore.execute(commands, scriptFiles.places));
  }

  stop(): Promise<void> {
    return this.#call(api.ipCore.stop());
  }

  async openScript(file: ChosenFile | undefined): Promise<void> {
    if (!file) return;
    if (this.#replaceScript(await api.ipCore.readScript(file.id), file.name, file))
      showNotice('Your script was replaced.', () => this.bringBackScript());
    this.tab = 'Simulation';
  }

  /** If the script in the editor is the user's work too, the two change places. */
  bringBackScript(): void {
    const earlier = this.replacedScript;
    if (!earlier) return;
    this.replacedScript = null;
    this.#replaceScript(earlier.script, earlier.scriptName, scriptFiles.replacedSource);
    this.openedScript = '';
  }

  saveScript(): Promise<void> {
    return saveAs({
      name: withExtension(this.scriptName, 'bus'),
      bytes: utf8Of(this.script),
    });
  }

  /** The core that runs, where it has parameters that the user chose. */
  get #ownCore(): CoreSetup | null {
    if (!this.core || this.example) return null;
    const { part, setup } = this.core;
    const hasChoices = Object.keys(choicesIn(part, setup.parameters)).some((name) => name !== 'mode');
    return hasChoices ? { ...setup, initialise: null } : null;
  }

  async #replaceWork(subject: string, setup: CoreSetup, script: string, scriptName: string): Promise<void> {
    const ownCore = this.#ownCore;
    await this.build(setup);
    const wasOwnScript = this.#replaceScript(script, scriptName);
    const replaced = [wasOwnScript && 'script', ownCore && 'parameters'].filter(Boolean).join(' and ');
    if (replaced)
      showNotice(`${subject} replaced your ${replaced}.`, async () => {
        if (ownCore) await this.build(ownCore);
        if (wasOwnScript) this.bringBackScript();
      });
    this.tab = 'Simulation';
  }

  /** True where the script was the user's own work, which is then put aside. */
  #replaceScript(script: string, scriptName: string, source: ChosenFile | null = null): boolean {
    const before = { script: this.script, scriptName: this.scriptName };
    const isOwnWork = ![FIRST_SCRIPT, this.openedScript, '', script].includes(before.script);
    Object.assign(this, { script, scriptName, openedScript: script });
    if (isOwnWork) [this.replacedScript, scriptFiles.replacedSource] = [before, scriptFiles.source];
    scriptFiles.source = source;
    return isOwnWork;
  }

  async #rebuild<Result>(call: Promise<Result>): Promise<Result> {
    const result = await this.#call(call);
    this.example = null;
    this.onBuilt();
    return result;
  }

  async #call<Result>(call: Promise<Result>): Promise<Result> {
    try {
      return await call;
    } finally {
      await this.refresh();
    }
  }
}

export const ipCore = new IpCore();
keepFields('script', ipCore, ['script', 'scriptName', 'openedScript', 'replacedScript']);
keepFields('console', ipCore, ['tab', 'shownCore', 'typed', 'entered']);

// An earlier release kept the script in the browser's own storage.
const earlierScript = practice.attempt || host.oneFile ? null : localStorage.getItem('bus-script');
if (earlierScript !== null && ipCore.script === FIRST_SCRIPT) ipCore.script = earlierScript;
if (earlierScript !== null) localStorage.removeItem('bus-script');

host.onEvent(({ type }) => type === 'core-changed' && void ipCore.refresh());
