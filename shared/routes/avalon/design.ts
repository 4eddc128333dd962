import type { OnChipFlash } from './core';
import { after, NEVER } from './cycles';
import type { DualCore } from './dual/core';
import { DualMaster } from './dual/master';
import { OFFSET, TRIGGER } from './dual/registers';
import { BusMaster } from './master';
import type { Sampler } from './waveform';

/** The logic that a device runs: both IP cores on one clock and one reset, each with its master. */
export class Design {
  readonly master: BusMaster;
  readonly dualMaster: DualMaster;
  /** How often the chip has reconfigured itself under it. */
  reboots = 0;
  private restartPeriod = NEVER;
  private restartAt = NEVER;

  constructor(
    readonly core: OnChipFlash,
    readonly dual: DualCore,
    private readonly sampler?: Sampler,
  ) {
    this.master = new BusMaster(core);
    this.dualMaster = new DualMaster(dual);
  }

  get seconds(): number {
    return this.core.cycle / (this.core.parameters.clockMHz * 1e6);
  }

  /** At least one, unless no time passes. */
  cyclesIn(seconds: number): number {
    return Math.max(Math.sign(seconds), Math.round(seconds * this.core.parameters.clockMHz * 1e6));
  }

  /** Lets up to `most` cycles pass, and stops at the first change. A reboot that begins in them is run to its end. */
  clock(most: number): void {
    if (this.core.cycle >= this.restartAt && this.dualMaster.isIdle) this.restartWatchdog();
    else this.tick(most);
    if (this.dual.isRebooting) this.reboot();
  }

  /** As a timer's interrupt would, from now until the design ends. Null stops it. */
  restartWatchdogEvery(seconds: number | null): void {
    this.restartPeriod = seconds === null ? NEVER : this.cyclesIn(seconds);
    this.restartAt = seconds === null ? NEVER : this.core.cycle;
  }

  pulseNConfig(): void {
    this.dual.pulseNConfig();
    this.reboot();
  }

  /** Both masters let go of their ports. */
  release(): void {
    this.master.release();
    this.dualMaster.release();
  }

  /** For a design that has been ended from outside. What the flash has begun is left torn. */
  reset(): void {
    this.release();
    this.restartWatchdogEvery(null);
    this.dual.restart();
    for (const cycles of this.master.reset()) this.tick(cycles);
  }

  private restartWatchdog(): void {
    this.restartAt = this.core.cycle + this.restartPeriod;
    for (const cycles of this.dualMaster.write(OFFSET.trigger, TRIGGER.restartWatchdog)) this.tick(cycles);
  }

  private reboot(): void {
    const { core, dual } = this;
    this.reboots++;
    this.release();
    this.restartWatchdogEvery(null);
    core.reset_n = 0;
    this.tick(1);
    // A first reset can leave a quirk in the core, which no new design would inherit. A second one clears it.
    core.reset_n = 1;
    core.clock();
    dual.clock();
    core.reset_n = 0;
    while (dual.isRebooting) this.tick(NEVER);
    for (const cycles of this.master.reset()) this.tick(cycles);
  }

  private tick(most: number): void {
    const { core, dual } = this;
    dual.nreset = core.reset_n;
    const cycles = most === 1 ? 1 : Math.min(most, this.steadyCycles());
    this.sampler?.sample(core, cycles, dual);
    core.runSteady(cycles);
    dual.runSteady(cycles);
  }

  private steadyCycles(): number {
    const { cycle } = this.core;
    return Math.min(this.core.steadyCycles(), this.dual.steadyCycles(), after(cycle, this.restartAt) - cycle);
  }
}
