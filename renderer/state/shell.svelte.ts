import type { Subject } from '@shared/api/subjects';
import type { ChosenFile } from '@shared/base/chosen-file';
import type { Mode } from '@shared/chip/modes';

export type ViewName =
  'programmer' | 'library' | 'memory' | 'convert' | 'endurance' | 'ip-core' | 'jtag' | 'practice';

interface MemoryRequest {
  subject: Subject;
  /** What to compare it with. */
  other?: Subject;
  /** The page of the flash array to bring into sight. */
  page?: number;
}

/** What the views share: which one is showing, and the ways from one into another. */
class Shell {
  view = $state<ViewName>('programmer');
  isBenchOpen = $state(false);
  /** Set while the dialog for a new device is open; its fields fill in the form. */
  newDevice = $state<{ part?: string; mode?: Mode; joinsChain?: boolean } | null>(null);
  /** Set while the manual is open: the path of a page, with or without `#anchor`. */
  manualPlace = $state<string | null>(null);
  memoryRequest = $state.raw<MemoryRequest | null>(null);
  /** Puts a file on the Programmer's selected row, and shows that view. */
  useInProgrammer: (file: ChosenFile) => unknown = () => undefined;
  /** Dropped files go to the view that is showing. */
  readonly dropHandlers: Partial<Record<ViewName, (files: ChosenFile[]) => unknown>> = {};

  openMemory(request: MemoryRequest): void {
    this.memoryRequest = request;
    this.view = 'memory';
  }

  openPage(device: string, page: number): void {
    this.openMemory({ subject: { kind: 'device', name: device }, page });
  }

  /** Compares a device before and after one of its jobs, or all of them from `firstId` to `id`. */
  openChanges(id: number, page?: number, firstId = id): void {
    this.openMemory({
      subject: { kind: 'job', id: firstId, side: 'before' },
      other: { kind: 'job', id, side: 'after' },
      page,
    });
  }
}

export const shell = new Shell();
