import type { ServiceEvent } from '@shared/api/api';
import type { CoreSetup, CoreView, IpCoreApi } from '@shared/api/ip-core';
import { UfmError, type Problem } from '@shared/base/errors';
import { grouped } from '@shared/base/figures';
import { safeFileName } from '@shared/base/names';
import { STARTER_BOARD } from '@shared/chip/boards';
import { blankDevice, type Device } from '@shared/chip/device';
import { parsePart } from '@shared/chip/part';
import { contentsOfBytes } from '@shared/formats/contents';
import { isContentFile, type ContentFile } from '@shared/formats/read-file';
import { SourceText } from '@shared/formats/source-text';
import type { NamedBytes } from '@shared/formats/write-file';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { MAX_SCRIPT_LENGTH, ScriptError, parseScript } from '@shared/routes/avalon/script';
import { BusSession, type Run, type StepSize } from '@shared/routes/avalon/session';
import { writeVcd } from '@shared/routes/avalon/vcd';
import type { Waveform } from '@shared/routes/avalon/waveform';
import { restoreState, stateAfter } from '@shared/routes/direct/restore';
import type { Library } from '../library/library';
import { BenchService } from '../service/bench';
import { BusJob, runSteps } from '../service/bus';
import type { ChosenFiles } from './files';

const LOG_LINES_SHOWN = 500;
const NO_CONTENTS: ContentFile = {
  kind: 'bin',
  name: 'blank',
  contents: contentsOfBytes(new Uint8Array()),
  dialect: '',
  warnings: [],
};

/** One core at a time, for the window or for one `ufm bus run`. */
export class IpCorePresenter implements IpCoreApi {
  #built: { setup: CoreSetup; session: BusSession; serial: number } | null = null;
  #script: Run | null = null;
  #stop: AbortController | null = null;

  constructor(
    private readonly library: Library,
    private readonly files: ChosenFiles,
    private readonly emit: (event: ServiceEvent) => void = () => undefined,
  ) {}

  get isBusy(): boolean {
    return this.#stop !== null;
  }

  get session(): BusSession {
    return this.#current().session;
  }

  view(): CoreView {
    const { setup, session, serial } = this.#current();
    const { cycle, status, control } = session.core;
    const fileId = setup.initialise?.fileId ?? null;
    return {
      setup,
      part: session.device.part,
      initialFile: fileId === null ? null : this.library.chosenFiles.get(fileId),
      cycle,
      status,
      control,
      nextLine: this.#script?.isOver ? null : (this.#script?.command?.line ?? null),
      isRunning: this.isBusy,
      log: session.log.slice(-LOG_LINES_SHOWN),
      waveformRevision: serial * 2 ** 42 + (session.recorder?.waveform.cutOffAt ?? cycle),
    };
  }

  build(setup: CoreSetup, withWaveform = true): void {
    this.#requireIdle();
    const { target, parameters, initialise } = setup;
    const load = (): Device =>
      'device' in target
        ? this.library.devices.load(target.device)
        : blankDevice('The scratch chip', parsePart(target.scratchPart), parameters.mode);
    const session = new BusSession(load(), parameters, withWaveform);
    if (initialise) this.#initialise(session, setup, initialise.fileId);
    this.#built = { setup, session, serial: ((this.#built?.serial ?? 0) + 1) % 1024 };
    this.#script = null;
  }

  readScript(fileId: number): string {
    const { name } = this.library.chosenFiles.get(fileId);
    const source = new SourceText(name, this.files.bytesOf(fileId));
    if (source.isBinary) throw new UfmError('usage', `${name} is not a text file, so it cannot be a script.`);
    if (source.text.length > MAX_SCRIPT_LENGTH) {
      const limit = `a script has at most ${grouped(MAX_SCRIPT_LENGTH)} characters`;
      throw new UfmError('too-large', `${name} is too large: ${limit}.`);
    }
    return source.text;
  }

  check(script: string): { line: number; message: string } | null {
    try {
      parseScript(script);
      return null;
    } catch (error) {
      if (error instanceof ScriptError) return { line: error.line, message: error.message };
      throw error;
    }
  }

  load(script: string): void {
    this.#requireIdle();
    const statements = parseScript(script);
    this.stop();
    this.#script = this.session.begin(statements, true);
  }

  async advance(stepSize: StepSize): Promise<void> {
    if (this.#script && !this.#script.isOver) await this.perform(this.#script, stepSize, null);
  }

  stop(): void {
    if (this.#stop) return this.#stop.abort();
    const script = this.#script;
    if (!script || script.isOver) return;
    const job = this.#beginJob();
    try {
      this.session.abandon(script);
      job?.commit(null);
    } finally {
      job?.close();
    }
  }

  async execute(commands: string): Promise<void> {
    this.#requireIdle();
    const { session } = this;
    const mistake = this.check(commands);
    if (!mistake) {
      // Two masters cannot share the bus, so a script that was being stepped ends here.
      this.stop();
      return void (await this.perform(session.begin(parseScript(commands), false), 'end', null));
    }
    session.note('command', commands.slice(0, 200));
    session.note('error', mistake.message);
  }

  waveform(): Waveform {
    const { recorder } = this.session;
    if (recorder) return recorder.waveform;
    throw new UfmError('usage', 'This core keeps no waveform.');
  }

  vcd(): NamedBytes {
    return { name: `${safeFileName(this.session.device.name)}.vcd`, bytes: writeVcd(this.waveform()) };
  }

  /** Resolves to what ended the run early, which the log has too. */
  async perform(run: Run, stepSize: StepSize, file: string | null): Promise<Problem | undefined> {
    this.#requireIdle();
    const job = this.#beginJob();
    const { signal: stop } = (this.#stop = new AbortController());
    const onProgress = (): void => this.emit({ type: 'core-changed' });
    try {
      if (run.isScript && stepSize === 'end') await job?.armPowerLoss(run, stop);
      const error = await runSteps(this.session, run, stepSize, { stop, onProgress });
      const problem = error && {
        code: error.code,
        message: `${file ?? 'The script'}, line ${error.line}: ${error.message}`,
      };
      job?.commit(file, problem);
      return problem;
    } finally {
      this.#stop = null;
      job?.close();
      onProgress();
    }
  }

  #current(): { setup: CoreSetup; session: BusSession; serial: number } {
    if (this.#built) return this.#built;
    const [name] = new BenchService(this.library).chainNames;
    const device = name ? this.library.devices.load(name) : null;
    const parameters = coreParameters(device?.part ?? parsePart(STARTER_BOARD.part), {
      mode: device?.configuration.mode,
    });
    this.build({
      target: device ? { device: name } : { scratchPart: STARTER_BOARD.part },
      parameters,
      initialise: null,
    });
    return this.#current();
  }

  #requireIdle(): void {
    if (this.isBusy) throw new UfmError('device-in-use', 'The core is running. Wait for it, or press Stop.');
  }

  /** Null on a scratch chip, of which nothing is kept. */
  #beginJob(): BusJob | null {
    const { setup, session } = this.#current();
    if ('device' in setup.target) return new BusJob(this.library, session);
    session.adopt(session.device);
    return null;
  }

  /** On a board the contents come with the design's .pof; here they are programmed as the core is built. */
  #initialise(session: BusSession, { target }: CoreSetup, fileId: number | null): void {
    const file = fileId === null ? NO_CONTENTS : this.files.read(fileId);
    if (!isContentFile(file))
      throw new UfmError(
        'usage',
        `${file.name} is a .${file.kind}. Initialise the flash from a .hex, .mif or .dat.`,
      );
    const { library } = this;
    const { device } = session;
    const state = stateAfter(device, file);
    for (const text of state.warnings ?? []) session.note('advice', text);
    if (!('device' in target)) return void restoreState(device, state);
    library.change([device.name], () => {
      session.adopt(new BenchService(library).poweredDevice(device.name));
      const report = restoreState(device, stateAfter(device, file));
      if (report.steps.length > 0)
        library.history.commit(device, {
          title: 'Initialise the UFM',
          file: fileId === null ? null : file.name,
          report,
        });
    });
  }
}
