import type { Problem } from '../../base/errors';
import type { PlayerKind } from '../../formats/formats';
import type { JtagChain } from './chain';

export interface PlayerAction {
  /** In upper case, like the names of its options. */
  name: string;
  description: string;
  /** The procedures that can be switched. A recommended one runs unless it is switched off. */
  options: { name: string; recommended: boolean }[];
}

export interface PlayRequest {
  /** In any case. By default PROGRAM, or a file's only action. */
  action?: string;
  /** Options by name, in any case: 0 is off. */
  defines?: Record<string, number>;
}

/** All that a file reaches besides the chain. */
export interface PlayConsole {
  print(line: string): void;
  export(key: string, value: number | string): void;
}

export interface PlayEnd {
  /** The file's own. An SVF has none, and gives 0, or 1 for a mismatch. Null where it broke a rule or a limit. */
  exitCode: number | null;
  /** Unless the exit code is 0. It names the file and the line or offset, and expected against found. */
  problem?: Problem;
}

export interface Player {
  /** Goes on until the end, or until `isDue` says to take a break, and then returns null. It asks about once a millisecond. */
  run(isDue: () => boolean): PlayEnd | null;
}

/** A file that holds an algorithm for the JTAG port, read and checked to its end. It can be played many times. */
export interface PlayerFile {
  kind: PlayerKind;
  name: string;
  warnings: string[];
  /** With keys in upper case: `DEVICE`, `USERCODE`, `CHECKSUM` and so on. */
  notes: Map<string, string>;
  /** An SVF has none. */
  actions: PlayerAction[];
  /** How many devices it takes its chain to have. */
  devices: number;
  /** Only an SVF that UFM Studio wrote can. */
  holdsStandIn?(): boolean;
  /** Refuses an unknown action or option before it touches the chain. */
  start(chain: JtagChain, request: PlayRequest, console: PlayConsole): Player;
}

/** A file that was made for a chain plays on the whole chain. Any other plays on the chosen device alone. */
export function devicesPlayedOn<Member>(
  file: PlayerFile,
  chain: readonly Member[],
  chosen: Member,
): Member[] {
  return file.devices > 1 ? [...chain] : [chosen];
}
