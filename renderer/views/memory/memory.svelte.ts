import type { Form } from '@shared/api/forms';
import type { Subject } from '@shared/api/subjects';
import type { AddressUnit } from '@shared/features/memory/addresses';
import type { Notation } from '@shared/features/memory/notation';
import { keepFields } from '../../state/forms.svelte';
import type { Listing } from './listing';

type Display = Form<'memory'>['notation'];

/** What the Memory view keeps while another view shows. */
class MemoryState {
  subject = $state.raw<Subject | null>(null);
  other = $state.raw<Subject | null>(null);
  /** Counts what was opened. The same subject under another name is not opened anew. */
  openings = $state(0);
  section = $state<string | null>(null);
  notation = $state<Display>('words');
  address = $state('');
  unit = $state<AddressUnit>('byte');
  sought = $state('');
  soughtAs = $state<Notation>('words');
  /** The ends of the selection, in words from the top of the listing. Null until there are words to select. */
  selection = $state.raw<{ anchor: number; cursor: number } | null>(null);
  /** Where the next selection starts, as a page of the flash array. */
  wantedPage: number | undefined;

  open(subject: Subject | null, other: Subject | null, page?: number): void {
    this.subject = subject;
    this.other = other;
    this.section = null;
    this.selection = null;
    this.wantedPage = page;
    this.openings++;
  }

  /** What was opened by its name is known by its id from now on, so that it can be renamed. */
  holdOnTo({ panes }: Listing): void {
    this.subject &&= panes[0].subject;
    this.other &&= panes[1].subject;
  }

  /** What is sought is then typed as it is shown. */
  showAs(notation: Display): void {
    this.notation = notation;
    if (this.soughtAs !== 'text') this.soughtAs = notation;
  }
}

export const memory = new MemoryState();
keepFields('memory', memory, [
  'subject',
  'other',
  'section',
  'notation',
  'address',
  'unit',
  'sought',
  'soughtAs',
]);
