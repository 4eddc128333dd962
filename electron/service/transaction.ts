import { sleep } from '#system/timers';
import { UfmError } from '@shared/base/errors';
import { powerLossPoint } from '@shared/bench/faults';
import { errorOf, linkFailure, POWER_CURE, type Link } from '@shared/bench/link';
import { isSameDevice, type Device } from '@shared/chip/device';
import { claimDevices, type Claim } from '../library/claims';
import type { JobRecord } from '../library/history-store';
import type { Library } from '../library/library';
import { LockWait } from '../library/lock-wait';
import type { BenchState } from './bench-state';

const RETRY_MS = 100;

/** What work needs of the bench. Without it, the transaction does not begin. */
export type Need = 'nothing' | 'power' | 'cable';

/** A device's line in its history; null for none. */
export type Recorder = (device: Device) => JobRecord | null;

export interface TransactionUser {
  /** What others are told holds the devices, if it is no job. */
  name?: string;
  /** Is handed a commit that has to wait for another writer. */
  onWaitingCommit?(stored: Promise<void>): void;
}

function requireLink(need: Need, devices: readonly Device[], link: Link): void {
  const failure = need === 'cable' && linkFailure({ devices, ...link });
  if (failure) throw errorOf(failure);
  if (need === 'power' && !link.powered)
    throw new UfmError('no-power', `${devices[0].name} is on the bench, whose power is off. ${POWER_CURE}`);
}

/**
 * The one way to change a device. It claims the devices, loads them and gives them the bench's power and faults. The
 * work is done on these copies, so a process that is killed before `commit` leaves every device as it was.
 */
export class Transaction {
  readonly devices: Device[];
  readonly link: Required<Link>;
  readonly #claims: Claim[] = [];
  /** The rest of the chain, which a power loss would strike too. */
  readonly #bystanders: string[];
  /** The lines of history that `commitSoFar` has made. */
  readonly #jobIds = new Map<Device, number>();
  #waitingCommit: Promise<void> | null = null;

  constructor(
    private readonly library: Library,
    private readonly bench: BenchState,
    names: readonly string[],
    need: Need,
    private readonly user: TransactionUser = {},
  ) {
    try {
      this.#claims.push(claimDevices(library, names, user.name));
      this.devices = names.map((name) => bench.load(name));
      this.link = bench.linkTo(this.devices);
      requireLink(need, this.devices, this.link);
      const isOther = (name: string): boolean => !this.devices.some((device) => device.name === name);
      this.#bystanders = this.mayLosePower ? bench.chainNames.filter(isOther) : [];
      this.#claims.push(claimDevices(library, this.#bystanders, user.name));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get mayLosePower(): boolean {
    return this.link.powered && this.link.faults.powerLossAt !== undefined;
  }

  /** Settles when the last commit is in the library. */
  get stored(): Promise<void> {
    return this.#waitingCommit ?? Promise.resolve();
  }

  /** How far into work of this length, in seconds or in cycles, the power fails. */
  powerLossPoint(length: number): number {
    return this.mayLosePower ? powerLossPoint(this.link.faults, length) : Infinity;
  }

  /** For work that goes on over several transactions: the copies that it holds take the place of the loaded ones. */
  continueWith(held: readonly Device[]): void {
    held.forEach((device, index) => {
      device.catchUpWith(this.devices[index]);
      this.devices[index] = device;
    });
  }

  /**
   * Stores contents, wear and history, all or nothing, however the work has ended. Where another program is writing,
   * it goes on trying after it has returned, and the devices stay claimed until they are stored.
   */
  commit(recordOf: Recorder = () => null): void {
    const { library, bench, devices } = this;
    const wasStruck = this.mayLosePower && bench.powered && devices.some(({ powered }) => !powered);
    const changes = devices
      .map((device) => ({ device, record: recordOf(device) }))
      .filter(({ device, record }) => record ?? !isSameDevice(device, bench.load(device.name)));
    if (changes.length === 0) return;
    const store = (): void => {
      if (wasStruck) this.#spreadPowerLoss();
      for (const { device, record } of changes) {
        if (record) library.history.commit(device, record, this.#jobIds.get(device));
        else library.devices.update(device);
      }
    };
    if (library.sql.tryWrite(store)) return;
    this.#waitingCommit = this.#storeWhenFree(store);
    this.user.onWaitingCommit?.(this.#waitingCommit);
  }

  /**
   * For work that rests, so that not even a kill loses it. The next commit replaces this line of history. False where
   * another program is writing, and nothing was stored.
   */
  commitSoFar(device: Device, record: JobRecord): boolean {
    const { sql, history } = this.library;
    let jobId = 0;
    const isStored = sql.tryWrite(() => (jobId = history.commit(device, record, this.#jobIds.get(device))));
    if (isStored) this.#jobIds.set(device, jobId);
    return isStored;
  }

  close(): void {
    const release = (): void => this.#claims.splice(0).forEach((claim) => claim.release());
    if (this.#waitingCommit) this.#waitingCommit.then(release, release);
    else release();
  }

  async #storeWhenFree(store: () => void): Promise<void> {
    const { sql, path } = this.library;
    const wait = new LockWait(path, sql.patience);
    try {
      do {
        wait.goOn();
        await sleep(RETRY_MS);
      } while (!sql.tryWrite(store));
    } finally {
      wait.end();
    }
  }

  /** The whole bench stays off, and the fault is used up. A device on a board of its own gets its power back. */
  #spreadPowerLoss(): void {
    const { library, bench } = this;
    for (const device of this.#bystanders.map((name) => bench.load(name))) {
      device.losePower();
      library.devices.update(device);
    }
    library.settings.set('benchPowered', false);
    library.settings.set('benchFaults', { ...bench.faults, powerLossAt: undefined });
    for (const device of this.devices) if (bench.linkTo([device]).powered) device.powerUp();
  }
}
