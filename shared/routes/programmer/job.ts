import type { Link } from '../../bench/link';
import type { Failure, Message } from '../../bench/messages';
import type { ProgrammerOperation, StepSection } from '../../bench/report';
import type { Device } from '../../chip/device';
import type { WordRange } from '../../chip/geometry';
import type { Section } from '../../chip/modes';
import type { Timing } from '../../chip/timing';
import type { FlashFile } from '../../formats/read-file';
import type { PlayRequest, PlayerFile } from '../jtag/player-file';
import type { AnyFile } from '../jtag/read-player-file';
import type { Ticks } from './ticks';

/** One row of the Programmer's table. */
export interface ChainRow {
  /** As the Device column shows it. A name of another family is passed through. */
  partName: string;
  file: AnyFile | null;
  ticks: Ticks;
  /** For a .jam or .jbc: an action and options that no tick stands for. */
  choice?: PlayRequest;
}

export interface JobSettings {
  tckHz: number;
  timing: Timing;
  realTimeIsp: boolean;
}

/** All that one press of Start depends on. */
export interface JobRequest extends JobSettings, Link {
  rows: ChainRow[];
  /** What is really on the chain, from TDI to TDO. */
  devices: Device[];
}

/** A device that a job works on. */
export interface Target {
  /** Counted from 1 along the chain. */
  position: number;
  device: Device;
  file: FlashFile | null;
  sections: readonly Section[];
  /** Shown in the preview, and printed when the job reaches this device. */
  warnings: Message[];
  /** They say already that the file's image will not boot. */
  isFaultTold?: boolean;
}

/** One action of an .svf, .jam or .jbc. */
export interface Play {
  file: PlayerFile;
  request: Required<PlayRequest>;
  /** The row's own, or the whole chain. */
  devices: Device[];
}

/** The range of a step that concerns no part of the flash. */
export const NO_WORDS: WordRange = { start: 0, length: 0 };

export interface Step {
  target: Target;
  operation: ProgrammerOperation;
  section: StepSection;
  range: WordRange;
  /** What is programmed, or what a verify expects. */
  data?: Uint32Array;
  play?: Play;
  deviceSeconds: number;
}

export interface Plan {
  request: JobRequest;
  /** Set where the job fails before it touches any device. */
  refusal: Failure | null;
  targets: Target[];
  steps: Step[];
  deviceSeconds: number;
}
