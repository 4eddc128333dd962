import { z } from 'zod';
import type { ChosenFile } from '../base/chosen-file';
import type { DeviceView } from '../chip/device-view';
import type { SectionImage } from '../chip/image/image-check';
import type { ImageName } from '../chip/modes';
import { IMAGE_NAMES } from '../chip/upgrade';
import type { PowerCutReport } from '../features/update/cut-report';
import type { UpdateReport } from '../features/update/run';
import type { CoreParameters } from '../routes/avalon/parameters';
import type { Speed } from '../routes/programmer/setup';
import type { ArgumentSchemas } from './contract';
import { entryId, fileId, speed } from './values';

/** The fields of the Update page. A choice that the device or the file does not offer is passed over. */
export interface UpdateOrder {
  deviceId: number;
  fileId: number | null;
  /** Null takes the default. */
  section: ImageName | null;
  from: ImageName | null;
  isEncrypted: boolean;
  reboots: boolean;
}

/** A device's pages and images at one moment. */
export interface FlashState {
  device: DeviceView;
  images: SectionImage[];
  /** In words that follow "it runs". */
  runs: string;
}

/** With all that it takes to run it in the script editor. */
export interface BusScript {
  text: string;
  file: ChosenFile;
  parameters: CoreParameters;
}

export interface UpdatePreview {
  flash: FlashState;
  /** The device's images, and the one that would be replaced. */
  sections: ImageName[];
  section: ImageName;
  /** The images of a file that has several, and the one that would be taken. */
  sources: ImageName[];
  from: ImageName | null;
  /** The file is taken only if the user says that it is an encrypted image. */
  mayBeEncrypted: boolean;
  refusal: string | null;
  warnings: string[];
  erasedPages: number[];
  script: BusScript | null;
}

interface Work {
  order: UpdateOrder;
  /** `CFM1 of board, from top.rpd`. */
  title: string;
}

export interface UpdateProgress extends Work {
  report: UpdateReport;
  script: BusScript;
  /** While it runs. Afterwards the library has the device. */
  flash: FlashState | null;
}

export interface CutsProgress extends Work {
  report: PowerCutReport;
  /** The cut that was last asked for, counted from 0. Its flash is null until the update has been repeated. */
  shown: { index: number; flash: FlashState | null } | null;
}

export interface UpdateView {
  running: 'update' | 'cuts' | null;
  update: UpdateProgress | null;
  cuts: CutsProgress | null;
}

export interface UpdateApi {
  /** What Start would do, or why it would not. */
  preview(order: UpdateOrder): UpdatePreview;
  view(): UpdateView;
  /** Resolves when the update has ended, in whichever way, and is in the library. */
  start(order: UpdateOrder, speed: Speed): Promise<void>;
  /** Of the update that runs. */
  setSpeed(speed: Speed): void;
  /** Works on copies. */
  tryCuts(order: UpdateOrder): Promise<void>;
  stop(): void;
  /** Resolves when `view` has the flash after that cut, or another cut has been asked for. */
  showCut(index: number): Promise<void>;
  /** That flash as a .pof. */
  fileOfCut(): ChosenFile;
}

export const imageName = z.literal(IMAGE_NAMES);
const order = z.strictObject({
  deviceId: entryId,
  fileId: fileId.nullable(),
  section: imageName.nullable(),
  from: imageName.nullable(),
  isEncrypted: z.boolean(),
  reboots: z.boolean(),
});

export const updateArguments: ArgumentSchemas<UpdateApi> = {
  preview: z.tuple([order]),
  view: z.tuple([]),
  start: z.tuple([order, speed]),
  setSpeed: z.tuple([speed]),
  tryCuts: z.tuple([order]),
  stop: z.tuple([]),
  showCut: z.tuple([z.int().nonnegative()]),
  fileOfCut: z.tuple([]),
};
