import { formatHertz } from '../base/figures';

/** What is wrong with the bench, apart from its power switch. Wear is in the flash itself. */
export interface Faults {
  noCable?: boolean;
  /** Another program holds the cable. */
  cableBusy?: boolean;
  noPermission?: boolean;
  brokenChain?: boolean;
  /** A faster TCK corrupts bits. */
  noisyAboveHz?: number;
  /** The share of the next job, from 0 to 1, after which the power fails. It strikes once. */
  powerLossAt?: number;
}

/** Those that anyone at a real desk could see and put right. */
export const DESK_FAULTS = ['noCable', 'cableBusy', 'noPermission', 'brokenChain'] as const;
export type DeskFault = (typeof DESK_FAULTS)[number];

/** `name` and `cureName` are the words of the command line. */
export const DESK_FAULT_TEXTS: Record<
  DeskFault,
  { name: string; title: string; cureName: string; cure: string }
> = {
  noCable: { name: 'no-cable', title: 'The cable is unplugged', cureName: 'plug-in', cure: 'Plug in' },
  cableBusy: {
    name: 'cable-busy',
    title: 'Another program holds the cable',
    cureName: 'close-other',
    cure: 'Close program',
  },
  noPermission: {
    name: 'no-permission',
    title: 'No permission on the USB port',
    cureName: 'allow',
    cure: 'Allow access',
  },
  brokenChain: {
    name: 'broken-chain',
    title: 'The JTAG plug is loose',
    cureName: 'reseat',
    cure: 'Reseat plug',
  },
};

export function deskFaultsOf(faults: Faults): Faults {
  return Object.fromEntries(DESK_FAULTS.filter((fault) => faults[fault]).map((fault) => [fault, true]));
}

/** Those that show only in what they do to a job. */
export function unseenFaultsOf({ noisyAboveHz, powerLossAt }: Faults): Faults {
  return {
    ...(noisyAboveHz !== undefined && { noisyAboveHz }),
    ...(powerLossAt !== undefined && { powerLossAt }),
  };
}

export function noiseText(hertz?: number): string {
  return `The link is noisy above ${hertz === undefined ? 'some TCK' : formatHertz(hertz)}`;
}

export function powerLossText(share?: number): string {
  return `Power fails at ${share === undefined ? 'some point' : `${Number((share * 100).toFixed(4))}%`} of the next job`;
}

/** Even a loss at 100% comes before the job's end. */
const LATEST_LOSS = 1 - 1e-9;

/** How far into a job of this length, in seconds or in cycles, the power fails. */
export function powerLossPoint({ powerLossAt }: Faults, length: number): number {
  return powerLossAt === undefined ? Infinity : Math.min(powerLossAt, LATEST_LOSS) * length;
}
