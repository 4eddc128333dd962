import type { z } from 'zod';
import { inBackground, nextTurn, type Timer } from '#system/timers';
import { API_ARGUMENTS, type Api, type ServiceEnd, type ServiceEvent } from '@shared/api/api';
import type { Reply } from '@shared/api/contract';
import { toProblem, UfmError } from '@shared/base/errors';
import { quoted } from '@shared/base/names';
import { PracticeService } from '../service/practice/practice';
import { Service } from '../service/service';
import { Presenters } from './presenters';

const WATCH_INTERVAL_MS = 200;

export async function replyOf<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof UfmError)) console.error(error);
    return { problem: toProblem(error) };
  }
}

export function checkedArguments<Arguments>(
  what: string,
  schema: z.ZodType<Arguments>,
  args: unknown,
): Arguments {
  const parsed = schema.safeParse(args);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new UfmError('usage', `Malformed argument ${path.join('.')} of ${what}: ${message}.`);
}

/** The service as a window meets it, whether over IPC or over a WebSocket: checked calls in, events out. */
export class WindowService implements ServiceEnd {
  #current: Presenters;
  readonly #practice: PracticeService;
  readonly #listeners = new Set<(event: ServiceEvent) => void>();
  readonly #watch: Timer;
  #revision: string;
  #hasSwitched = false;
  #isChangePending = false;

  constructor(private readonly home: Service) {
    this.#current = this.#open(home.practicePath);
    this.#practice = new PracticeService(home, () => {
      const { areas, isBusy, service } = this.#current;
      return {
        files: areas.files,
        isBusy,
        follow: () => this.#followPractice(),
        flush: () => service.held.flush(),
      };
    });
    this.#revision = this.#currentRevision();
    this.#watch = inBackground(
      setInterval(() => void replyOf(() => this.#announceChanges()), WATCH_INTERVAL_MS),
    );
  }

  get libraryPath(): string {
    return this.home.path;
  }

  get isBusy(): boolean {
    return this.#current.isBusy;
  }

  /** Something would be lost if the service ended now, without `close`. */
  get hasUnstoredWork(): boolean {
    const { isBusy, areas } = this.#current;
    return isBusy || areas.jtag.hasUnstoredSteps || areas.library.hasUnconfirmedLabels;
  }

  get areas(): Presenters['areas'] & Pick<Api, 'practice'> {
    return { ...this.#current.areas, practice: this.#practice };
  }

  call(area: unknown, method: unknown, args: unknown): Promise<Reply> {
    return this.perform(() => {
      const schemas: Record<string, Record<string, z.ZodType<unknown[]>>> = API_ARGUMENTS;
      const [areaName, methodName] = [String(area), String(method)];
      if (!Object.hasOwn(schemas, areaName) || !Object.hasOwn(schemas[areaName], methodName)) {
        throw new UfmError('usage', `The service has no method ${quoted(`${areaName}.${methodName}`)}.`);
      }
      const checked = checkedArguments(`${areaName}.${methodName}`, schemas[areaName][methodName], args);
      const target = this.areas[areaName as keyof Api];
      return (Reflect.get(target, methodName) as (...args: unknown[]) => unknown).apply(target, checked);
    });
  }

  /** Runs work on behalf of a window, and then tells every window if the library has changed. */
  perform<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
    return replyOf(async () => {
      const value = await work();
      this.#announceChanges();
      return value;
    });
  }

  /** Stores notes and forms now, and not a moment later. */
  storeTyped(): void {
    this.home.held.flush();
    this.#current.service.held.flush();
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: ServiceEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Resolves when every job has stopped and is committed. Call it before `close`. */
  async stopJobs(): Promise<void> {
    const presenters = this.#current;
    await presenters.service.stopJobs();
    // A cable's client and work by hand commit as they are put down, and that may have to wait too.
    presenters.close();
    await presenters.service.stopJobs();
  }

  close(): void {
    clearInterval(this.#watch);
    this.#shut(this.#current);
    this.#listeners.clear();
    for (const warning of this.home.upkeep.backUpIfDue()) console.error(warning);
    this.home.close();
  }

  #open(scratchPath: string | null): Presenters {
    const service = scratchPath === null ? this.home : Service.open(scratchPath);
    return new Presenters(service, (event) => this.#emit(event), this.home);
  }

  #shut(presenters: Presenters): void {
    presenters.close();
    if (presenters.service !== this.home) presenters.service.close();
  }

  /** The window works on the exercise under way, also one that `ufm` began, as soon as no job is running. */
  #followPractice(): void {
    const scratchPath = this.home.practicePath;
    const earlier = this.#current;
    if ((scratchPath ?? this.home.path) === earlier.service.path || earlier.isBusy) return;
    this.#current = this.#open(scratchPath);
    this.#shut(earlier);
    this.#hasSwitched = true;
  }

  #currentRevision(): string {
    return this.home.revision() + this.#current.service.revision();
  }

  #announceChanges(): void {
    this.#followPractice();
    if (this.#hasSwitched) this.#emit({ type: 'library-switched' });
    this.#hasSwitched = false;
    const revision = this.#currentRevision();
    if (revision === this.#revision) return;
    this.#revision = revision;
    this.#emit({ type: 'changed' });
  }

  /** Each `changed` makes the window fetch all that it shows, so those of one turn go out as one. */
  #emit(event: ServiceEvent): void {
    if (event.type !== 'changed') return this.#send(event);
    if (this.#isChangePending) return;
    this.#isChangePending = true;
    void nextTurn().then(() => {
      this.#isChangePending = false;
      this.#send(event);
    });
  }

  #send(event: ServiceEvent): void {
    for (const listener of this.#listeners) listener(event);
  }
}
