/** The IEEE 1149.1 controller's states, by their SVF names, numbered as Jam Byte-Code numbers them. */
export const STATE_NAMES = [
  'RESET',
  'IDLE',
  'DRSELECT',
  'DRCAPTURE',
  'DRSHIFT',
  'DREXIT1',
  'DRPAUSE',
  'DREXIT2',
  'DRUPDATE',
  'IRSELECT',
  'IRCAPTURE',
  'IRSHIFT',
  'IREXIT1',
  'IRPAUSE',
  'IREXIT2',
  'IRUPDATE',
] as const;
export type StateName = (typeof STATE_NAMES)[number];

/** An index into `STATE_NAMES`. */
export type TapState = number;

export const STATE = Object.fromEntries(STATE_NAMES.map((name, index) => [name, index])) as Record<
  StateName,
  TapState
>;

/** Where TMS low and TMS high lead. */
const EDGES: Record<StateName, [StateName, StateName]> = {
  RESET: ['IDLE', 'RESET'],
  IDLE: ['IDLE', 'DRSELECT'],
  DRSELECT: ['DRCAPTURE', 'IRSELECT'],
  DRCAPTURE: ['DRSHIFT', 'DREXIT1'],
  DRSHIFT: ['DRSHIFT', 'DREXIT1'],
  DREXIT1: ['DRPAUSE', 'DRUPDATE'],
  DRPAUSE: ['DRPAUSE', 'DREXIT2'],
  DREXIT2: ['DRSHIFT', 'DRUPDATE'],
  DRUPDATE: ['IDLE', 'DRSELECT'],
  IRSELECT: ['IRCAPTURE', 'RESET'],
  IRCAPTURE: ['IRSHIFT', 'IREXIT1'],
  IRSHIFT: ['IRSHIFT', 'IREXIT1'],
  IREXIT1: ['IRPAUSE', 'IRUPDATE'],
  IRPAUSE: ['IRPAUSE', 'IREXIT2'],
  IREXIT2: ['IRSHIFT', 'IRUPDATE'],
  IRUPDATE: ['IDLE', 'DRSELECT'],
};

const NEXT = Uint8Array.from(STATE_NAMES.flatMap((name) => EDGES[name].map((next) => STATE[next])));

export function nextState(state: TapState, tms: number): TapState {
  return NEXT[state * 2 + tms];
}

/** A state in which the controller can wait. */
export function isStable(state: TapState): boolean {
  return state === STATE.RESET || state === STATE.IDLE || state === STATE.DRPAUSE || state === STATE.IRPAUSE;
}

function firstStep(from: TapState, to: TapState): number {
  const queue = [0, 1].map((tms) => ({ tms, state: nextState(from, tms) }));
  const seen = new Set<TapState>();
  for (const { tms, state } of queue) {
    if (state === to) return tms;
    if (!seen.has(state))
      queue.push({ tms, state: nextState(state, 0) }, { tms, state: nextState(state, 1) });
    seen.add(state);
  }
  return 1;
}

const TOWARDS = Uint8Array.from({ length: 256 }, (_, pair) => firstStep(pair >> 4, pair & 15));

/** The TMS of the first clock on the shortest way. */
export function tmsTowards(from: TapState, to: TapState): number {
  return TOWARDS[(from << 4) | to];
}
