import type { BootChoice } from '../chip/boot';
import type { Device } from '../chip/device';

type Booted = Pick<Device, 'running'> & { nextBoot: BootChoice };

export function runningText({ running }: Booted, powered: boolean): string {
  if (!powered) return 'no power';
  if (!running) return 'not configured';
  if (running.source === 'SRAM') return 'runs a .sof';
  return running.outdated ? 'runs the old design' : `runs ${running.source}`;
}

/** What a power cycle would change, if anything. */
export function waitingText({ running, nextBoot: { image } }: Booted): string | null {
  if (!running || (running.source === image && !running.outdated)) return null;
  if (!image) return 'nothing would boot';
  return running.outdated && running.source !== 'SRAM' ? 'a new image is waiting' : `${image} boots next`;
}

export function passedOverLines({ passedOver }: BootChoice): string[] {
  return passedOver.map(({ image, reason }) => `${image} is passed over: ${reason}.`);
}
