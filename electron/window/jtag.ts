import type { Timer } from '#system/timers';
import type { ServiceEvent } from '@shared/api/api';
import type { JtagApi, JtagView, TapView } from '@shared/api/jtag';
import { UfmError } from '@shared/base/errors';
import { counted, formatSeconds, listed } from '@shared/base/figures';
import { errorOf } from '@shared/bench/link';
import { errorMessage, info, type Message } from '@shared/bench/messages';
import { viewOfDevice } from '@shared/chip/device-view';
import { PROTOCOL_TITLES } from '@shared/routes/jtag/cable/protocol';
import type { JtagChain } from '@shared/routes/jtag/chain';
import { INSTRUCTION } from '@shared/routes/jtag/instructions';
import type { ManualStep } from '@shared/routes/jtag/manual-steps';
import { devicesPlayedOn, type PlayerFile } from '@shared/routes/jtag/player-file';
import { readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { ScanLog, type ScanPage } from '@shared/routes/jtag/scan-log';
import { STATE } from '@shared/routes/jtag/states';
import type { Speed } from '@shared/routes/programmer/setup';
import type { OpenCable } from '../platform/cable';
import type { ManualJtag } from '../service/jtag/manual-jtag';
import type { Service } from '../service/service';

const ANNOUNCE_MS = 100;
const MESSAGES_KEPT = 200;

/** The JTAG view: the bench's chain under a person, a file or a client of the cable, and the log of all three. */
export class JtagPresenter implements JtagApi {
  readonly #log = new ScanLog();
  readonly #manual: ManualJtag;
  #driver: JtagView['driver'] = null;
  #drivenChain: JtagChain | null = null;
  #cable: OpenCable | null = null;
  #switching: Promise<unknown> = Promise.resolve();
  #stop: AbortController | null = null;
  #messages: Message[] = [];
  #announcement: Timer | null = null;

  constructor(
    private readonly service: Service,
    private readonly emit: (event: ServiceEvent) => void,
  ) {
    this.#manual = service.jtag.byHand({
      onStart: (chain) => this.follow(chain, 'By hand'),
      onMessages: (messages) => this.#tell(messages),
      tckHz: () => this.#cableHz,
    });
  }

  get isBusy(): boolean {
    return this.#driver !== null;
  }

  get hasUnstoredSteps(): boolean {
    return this.#manual.hasUnstoredSteps;
  }

  /** That of Hardware Setup, once a cable is chosen there. */
  get #cableHz(): number | undefined {
    const { cable, tckHz } = this.service.table.setup.settings;
    return cable ? tckHz : undefined;
  }

  view(): JtagView {
    const chain = this.#drivenChain ?? this.#manual.chain;
    const failure = this.service.bench.scan().failure;
    return {
      driver: this.#driver,
      linkProblem: failure && errorOf(failure).message,
      speed: this.service.jtag.speed,
      state: chain?.state ?? STATE.RESET,
      tckCycles: chain?.tckCycles ?? 0,
      seconds: chain?.seconds ?? 0,
      taps: this.#tapsWith(chain),
      ports: this.#cable?.ports ?? null,
      messages: this.#messages,
    };
  }

  step(step: ManualStep): string | null {
    this.#requireIdle();
    return this.#manual.step(step);
  }

  setCable(on: boolean): Promise<void> {
    const switched = this.#switching.then(() => this.#switchCable(on));
    this.#switching = switched.catch(() => undefined);
    return switched;
  }

  actionsOf(fileId: number): string[] {
    return this.#read(fileId).actions.map(({ name }) => name);
  }

  async play(fileId: number, action: string | null, index = 0): Promise<void> {
    this.#requireIdle();
    const file = this.#read(fileId);
    const deviceNames = this.#namesFor(file, index);
    this.#manual.leave();
    this.#stop = new AbortController();
    const driver = { kind: 'file', name: file.name } as const;
    this.#drive(driver, null);
    try {
      const { messages, error, tckCycles, deviceSeconds } = await this.service.jtag.play(
        { deviceNames, file, action: action ?? undefined, cableHz: this.#cableHz },
        {
          stop: this.#stop.signal,
          speed: () => this.service.jtag.speed,
          onStart: (chain) => this.follow(chain, file.name),
          onProgress: (chain) => this.#drive(driver, chain),
        },
      );
      const took = `${counted(tckCycles, 'TCK cycle')} and ${formatSeconds(deviceSeconds)} of device time`;
      this.#tell([
        ...messages,
        error
          ? { id: null, severity: error.code === 'stopped' ? 'warning' : 'error', text: error.message }
          : info(null, `${file.name} ran to its end on ${listed(deviceNames)}, in ${took}.`),
      ]);
    } finally {
      this.#stop = null;
      this.#drive(null, null);
    }
  }

  setSpeed(speed: Speed): void {
    this.service.jtag.speed = speed;
    this.#announce();
  }

  stop(): void {
    this.#stop?.abort();
  }

  /** Not part of the API: brings a chain's scans into the log. */
  follow(chain: JtagChain, source: string): void {
    const record = this.#log.recorder(
      source,
      chain.taps.map(({ device }) => device),
    );
    chain.onScan = (scan) => {
      record(scan);
      this.#announce();
    };
  }

  scans(filter: string, first: number | null, count: number): ScanPage {
    return this.#log.page(filter, first, count);
  }

  positionOf(filter: string, scanNumber: number): number {
    return this.#log.positionOf(filter, scanNumber);
  }

  clear(): void {
    this.#log.clear();
    this.#messages = [];
    this.#announce();
  }

  /** Stores what a person or a client has done so far. */
  close(): void {
    this.#cable?.close();
    this.#manual.leave();
    clearTimeout(this.#announcement ?? undefined);
  }

  async #switchCable(on: boolean): Promise<void> {
    if (!on) {
      this.#cable?.close();
      this.#cable = null;
    } else
      this.#cable ??= await this.service.jtag.openCable(
        {
          deviceNames: () => {
            this.#manual.leave();
            return this.service.bench.chainNames;
          },
        },
        {
          onMessage: (message) => this.#tell([message]),
          onLost: ({ message }) => this.#tell([errorMessage(message)]),
          onClient: (chain, protocol) => {
            const name = `The ${PROTOCOL_TITLES[protocol]} client`;
            this.follow(chain, PROTOCOL_TITLES[protocol]);
            this.#drive({ kind: 'client', name }, chain);
          },
          onProgress: () => this.#announce(),
          onLeave: () => this.#drive(null, null),
        },
      );
    this.#announce();
  }

  /** The whole bench. A file may have only one device on its `chain`, and the others then stand by. */
  #tapsWith(chain: JtagChain | null): TapView[] {
    const instruction = chain ? INSTRUCTION.BYPASS : INSTRUCTION.IDCODE;
    return this.service.bench.chainViews.map((device): TapView => {
      const tap = chain?.taps.find((each) => each.device.name === device.name);
      const deviceId = this.service.catalogue.idOf('device', device.name);
      if (!tap) return { deviceId, device, instruction, address: 0, mode: 'off' };
      return {
        deviceId,
        device: viewOfDevice(tap.device),
        instruction: tap.instruction,
        address: tap.address,
        mode: tap.isp.mode,
      };
    });
  }

  #namesFor(file: PlayerFile, index: number): string[] {
    const { chainNames } = this.service.bench;
    const chosen = chainNames.at(index);
    if (chosen !== undefined) return devicesPlayedOn(file, chainNames, chosen);
    throw new UfmError('usage', `The chain has no device ${index + 1}.`);
  }

  #read(fileId: number): PlayerFile {
    const { name, bytes } = this.service.files.namedBytes(fileId);
    return readPlayerFile(name, bytes);
  }

  #requireIdle(): void {
    if (this.#driver) throw new UfmError('device-in-use', `${this.#driver.name} has the chain just now.`);
  }

  #drive(driver: JtagView['driver'], chain: JtagChain | null): void {
    this.#driver = driver;
    this.#drivenChain = chain;
    this.#announce();
  }

  #tell(messages: Message[]): void {
    this.#messages = [...this.#messages, ...messages].slice(-MESSAGES_KEPT);
    this.#announce();
  }

  #announce(): void {
    this.#announcement ??= setTimeout(() => {
      this.#announcement = null;
      const driven = this.#drivenChain?.taps.map(({ device }) => viewOfDevice(device)) ?? [];
      this.emit({ type: 'jtag-changed', driven });
    }, ANNOUNCE_MS);
  }
}
