import type { ChosenFile } from '@shared/base/chosen-file';
import { messageOf } from '@shared/base/errors';
import {
  DEFAULT_PAGES,
  DEFAULT_RECORD_BYTES,
  trialOf,
  type TrialRequest,
} from '@shared/features/schemes/trial';
import { keepFields } from '../../../state/forms.svelte';

/** What the race and the sweep share. Like their results, it outlives the view. */
class Settings {
  part = $state('10M08SA');
  recordBytes = $state(DEFAULT_RECORD_BYTES);
  pages = $state(DEFAULT_PAGES);
  /** The user's own scheme. Only the one-file build takes one. */
  own = $state<ChosenFile | null>(null);

  get request(): TrialRequest {
    return { part: this.part, recordBytes: this.recordBytes, pages: this.pages };
  }

  get problem(): string | null {
    try {
      trialOf(this.request);
      return null;
    } catch (error) {
      return messageOf(error);
    }
  }
}

export const settings = new Settings();
keepFields('trial', settings, ['part', 'recordBytes', 'pages', 'own']);
