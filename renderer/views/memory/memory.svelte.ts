import type { Subject } from '@shared/api/subjects';
import type { Notation } from '@shared/features/memory/notation';

/** What the Memory view keeps while another view shows. */
class MemoryState {
  subject = $state.raw<Subject | null>(null);
  other = $state.raw<Subject | null>(null);
  section = $state<string | undefined>();
  notation = $state<Exclude<Notation, 'text'>>('words');
  /** The ends of the selection, in words from the top of the listing. Null until there are words to select. */
  selection = $state.raw<{ anchor: number; cursor: number } | null>(null);
  /** Where the next selection starts, as a page of the flash array. */
  wantedPage: number | undefined;

  open(subject: Subject | null, other: Subject | null, page?: number): void {
    this.subject = subject;
    this.other = other;
    this.section = undefined;
    this.selection = null;
    this.wantedPage = page;
  }
}

export const memory = new MemoryState();
