import type { CycleProgress } from '../features/endurance/requests';
import { benchArguments, type BenchApi } from './bench';
import type { Reply } from './contract';
import { convertArguments, type ConvertApi } from './convert';
import { devicesArguments, type DevicesApi } from './devices';
import { enduranceArguments, type EnduranceApi } from './endurance';
import { filesArguments, type FilesApi } from './files';
import { formsArguments, type FormsApi, type FormsEvent } from './forms';
import { ipCoreArguments, type IpCoreApi } from './ip-core';
import { jtagArguments, type JtagApi, type JtagEvent } from './jtag';
import { libraryArguments, type LibraryApi } from './library';
import { memoryArguments, type MemoryApi } from './memory';
import { practiceArguments, type PracticeApi } from './practice';
import { programmerArguments, type JobProgress, type ProgrammerApi } from './programmer';
import { schemesArguments, type SchemesApi, type SchemesEvent } from './schemes';
import { updateArguments, type UpdateApi } from './update';

/** Everything that the window can ask of the service. */
export interface Api {
  bench: BenchApi;
  devices: DevicesApi;
  files: FilesApi;
  forms: FormsApi;
  convert: ConvertApi;
  library: LibraryApi;
  memory: MemoryApi;
  programmer: ProgrammerApi;
  endurance: EnduranceApi;
  schemes: SchemesApi;
  ipCore: IpCoreApi;
  update: UpdateApi;
  jtag: JtagApi;
  practice: PracticeApi;
}

export const API_ARGUMENTS = {
  bench: benchArguments,
  devices: devicesArguments,
  files: filesArguments,
  forms: formsArguments,
  convert: convertArguments,
  library: libraryArguments,
  memory: memoryArguments,
  programmer: programmerArguments,
  endurance: enduranceArguments,
  schemes: schemesArguments,
  ipCore: ipCoreArguments,
  update: updateArguments,
  jtag: jtagArguments,
  practice: practiceArguments,
} satisfies Record<keyof Api, object>;

/** `changed` says that anything on screen may be out of date, whichever process changed it. */
export type ServiceEvent =
  | { type: 'changed' }
  /** An exercise has begun or ended, so every device, file and setting that the window knows is another. */
  | { type: 'library-switched' }
  /** Another program keeps the library locked. The reason is null once the wait is over. */
  | { type: 'library-wait'; reason: string | null }
  /** Something that was typed could not be stored. */
  | { type: 'not-saved'; message: string }
  | FormsEvent
  | { type: 'job-progress'; progress: JobProgress }
  | { type: 'cycle-progress'; progress: CycleProgress }
  | { type: 'core-changed' }
  | { type: 'update-changed' }
  | JtagEvent
  | SchemesEvent;

export interface ServiceEnd {
  call(area: string, method: string, args: unknown[]): Promise<Reply>;
}

export interface WindowEnd {
  notify(event: ServiceEvent): void;
}
