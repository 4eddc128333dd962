import type { ServiceEvent } from '@shared/api/api';
import type { CoreSetup, CoreTarget, CoreView, IpCoreApi, ScriptPlaces } from '@shared/api/ip-core';
import { messageOf, UfmError } from '@shared/base/errors';
import { grouped } from '@shared/base/figures';
import { safeFileName } from '@shared/base/names';
import { CONTENT_KINDS, listExtensions } from '@shared/formats/formats';
import { isContentFile, type ContentFile } from '@shared/formats/read-file';
import { SourceText } from '@shared/formats/source-text';
import type { NamedBytes } from '@shared/formats/write-file';
import { MAX_SCRIPT_LENGTH, parseScript } from '@shared/routes/avalon/script';
import { readScriptFiles, type ScriptFiles } from '@shared/routes/avalon/script-files';
import type { BusSession, Run, StepSize } from '@shared/routes/avalon/session';
import { ScriptError, type Statement } from '@shared/routes/avalon/statement';
import { writeVcd } from '@shared/routes/avalon/vcd';
import { WaveformRecorder, type Waveform } from '@shared/routes/avalon/waveform';
import type { DeviceCore, ScratchCore } from '../service/bus/cores';
import type { Service } from '../service/service';
import { dualViewOf } from './dual-view';

const LOG_LINES_SHOWN = 500;
const NOWHERE: ScriptPlaces = { scriptId: null, fileIds: [] };

interface Built {
  setup: CoreSetup;
  deviceId: number | undefined;
  core: DeviceCore | ScratchCore;
  waveform: Waveform;
  serial: number;
}

/** The IP Core view: one core at a time, with its console and the script that is being stepped. */
export class IpCorePresenter implements IpCoreApi {
  #built: Built | null = null;
  #script: Run | null = null;
  #stop: AbortController | null = null;

  constructor(
    private readonly service: Service,
    private readonly emit: (event: ServiceEvent) => void,
  ) {}

  get isBusy(): boolean {
    return this.#stop !== null;
  }

  view(): CoreView {
    if (!this.isBusy) this.#followDevice();
    const { setup, core, waveform, serial } = this.#current();
    if (!this.isBusy) core.refresh();
    const { session } = core;
    const { cycle, status, control } = session.core;
    const fileId = setup.initialise?.fileId ?? null;
    return {
      setup,
      part: session.device.part,
      initialFile: fileId === null ? null : this.service.files.get(fileId),
      cycle,
      status,
      control,
      dual: dualViewOf(session),
      nextLine: this.#script?.isOver ? null : (this.#script?.command?.line ?? null),
      isRunning: this.isBusy,
      log: session.log.slice(-LOG_LINES_SHOWN),
      waveformRevision: serial * 2 ** 42 + (waveform.cutOffAt ?? cycle),
    };
  }

  build(setup: CoreSetup): void {
    this.#build(setup);
    this.service.bus.lastCore.keep(setup);
  }

  moveTo(target: CoreTarget): string[] {
    const move = this.service.bus.lastCore.movedTo(target, this.#current().setup.parameters);
    this.#build(move.setup);
    move.keep();
    return move.notes;
  }

  readScript(fileId: number): string {
    const { name, bytes } = this.service.files.namedBytes(fileId);
    const source = new SourceText(name, bytes);
    if (source.isBinary) throw new UfmError('usage', `${name} is not a text file, so it cannot be a script.`);
    if (source.text.length > MAX_SCRIPT_LENGTH) {
      const limit = `a script has at most ${grouped(MAX_SCRIPT_LENGTH)} characters`;
      throw new UfmError('too-large', `${name} is too large: ${limit}.`);
    }
    return source.text;
  }

  check(script: string, places = NOWHERE): { line: number; message: string } | null {
    const read = this.#read(script, places);
    return read instanceof ScriptError ? { line: read.line, message: read.message } : null;
  }

  load(script: string, places = NOWHERE): void {
    this.#requireIdle();
    const read = this.#read(script, places);
    if (read instanceof ScriptError) throw read;
    this.stop();
    this.#script = this.#session.begin(read.statements, true, read.files);
  }

  async advance(stepSize: StepSize): Promise<void> {
    if (this.#script && !this.#script.isOver) await this.#perform(this.#script, stepSize);
  }

  stop(): void {
    if (this.#stop) return this.#stop.abort();
    if (this.#script && !this.#script.isOver) this.#current().core.abandon(this.#script);
  }

  async execute(commands: string, places = NOWHERE): Promise<void> {
    this.#requireIdle();
    const session = this.#session;
    const read = this.#read(commands, places);
    if (!(read instanceof ScriptError)) {
      // Two masters cannot share the bus, so a script that was being stepped ends here.
      this.stop();
      return this.#perform(session.begin(read.statements, false, read.files), 'end');
    }
    session.note('command', commands.slice(0, 200));
    session.note('error', read.message);
  }

  waveform(): Waveform {
    return this.#current().waveform;
  }

  vcd(): NamedBytes {
    return { name: `${safeFileName(this.#session.device.name)}.vcd`, bytes: writeVcd(this.waveform()) };
  }

  /** The flash finishes what a stepped script has begun, unless another job has the device by now. */
  close(): void {
    try {
      this.stop();
    } catch (error) {
      console.error(messageOf(error));
    }
  }

  get #session(): BusSession {
    return this.#current().core.session;
  }

  #read(script: string, places: ScriptPlaces): { statements: Statement[]; files: ScriptFiles } | ScriptError {
    try {
      const statements = parseScript(script);
      const files = readScriptFiles(statements, (path) => this.service.namedFiles.read(path, places));
      return { statements, files };
    } catch (error) {
      if (error instanceof ScriptError) return error;
      throw error;
    }
  }

  /** What ends the run early goes to the log. */
  async #perform(run: Run, stepSize: StepSize): Promise<void> {
    this.#requireIdle();
    const { signal: stop } = (this.#stop = new AbortController());
    const onProgress = (): void => this.emit({ type: 'core-changed' });
    try {
      await this.#current().core.perform(run, stepSize, null, { stop, onProgress });
    } finally {
      this.#stop = null;
      onProgress();
    }
  }

  #current(): Built {
    return this.#built ?? this.#build(this.service.bus.lastCore.setup);
  }

  #build(setup: CoreSetup): Built {
    this.#requireIdle();
    const { bus } = this.service;
    const initialContents = setup.initialise ? this.#contentsOf(setup.initialise.fileId) : undefined;
    this.stop();
    const { part, deviceId } = bus.lastCore.chipOf(setup.target);
    const sampler = new WaveformRecorder(part, setup.parameters);
    const core = bus.build({ ...setup, initialContents, sampler });
    const serial = ((this.#built?.serial ?? 0) + 1) % 1024;
    this.#script = null;
    return (this.#built = { setup, deviceId, core, waveform: sampler.waveform, serial });
  }

  /** A renamed device is still the target, and one in the trash may come back. One that is gone for good is replaced. */
  #followDevice(): void {
    const { setup, deviceId } = this.#current();
    if (deviceId === undefined || !('device' in setup.target)) return;
    const { lastCore } = this.service.bus;
    const name = lastCore.nameOf(deviceId);
    if (name === setup.target.device || this.service.catalogue.placeOf(deviceId) === 'trash') return;
    this.#script = null;
    this.#build(name === null ? lastCore.setup : { ...setup, target: { device: name }, initialise: null });
  }

  #contentsOf(fileId: number | null): ContentFile | null {
    const file = fileId === null ? null : this.service.files.read(fileId);
    if (!file || isContentFile(file)) return file;
    throw new UfmError(
      'usage',
      `${file.name} is a .${file.kind}. Initialise the flash from a ${listExtensions(CONTENT_KINDS)}.`,
    );
  }

  #requireIdle(): void {
    if (this.isBusy) throw new UfmError('device-in-use', 'The core is running. Wait for it, or press Stop.');
  }
}
