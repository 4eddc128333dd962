import type { Attempt } from '@shared/api/practice';
import { messageOf } from '@shared/base/errors';
import { discardQuestion, type WayOut } from './discard-question';
import { fileOffer, type OfferedFile } from './file-offer.svelte';
import { ask } from './question.svelte';
import { api, host } from './service.svelte';
import { shell } from './shell.svelte';

/** The exercise under way. The window starts anew whenever one begins or ends. */
class Practice {
  attempt = $state.raw<Attempt | null>(null);
  /** Why the attempt could not be judged. */
  problem = $state<string | null>(null);
  isPanelOpen = $state(true);
  /** Whether this window started because an exercise began or ended. */
  readonly hasSwitched = host.hasRestarted;
  #refreshes = 0;

  get isUnderWay(): boolean {
    return this.attempt !== null || this.problem !== null;
  }

  /** Awaited before anything is drawn, so that a scratch bench never shows as the user's own. */
  async connect(): Promise<void> {
    host.onEvent(({ type }) => {
      // Every device, file and result that a view remembers belongs to the other library now.
      if (type === 'library-switched') host.restart();
      else if (type === 'changed' && this.isUnderWay) void this.#refresh();
    });
    fileOffer.source = () => this.#files();
    await this.#refresh();
    if (this.attempt) shell.view = this.attempt.view;
    else if (this.hasSwitched) shell.view = 'practice';
  }

  resume(): void {
    this.isPanelOpen = true;
    shell.view = this.attempt?.view ?? shell.view;
  }

  async start(id: string): Promise<void> {
    const way = id === this.attempt?.id ? 'Start Again' : 'Leave and Start';
    if (await this.#mayDiscard(way)) await api.practice.start(id);
  }

  async leave(): Promise<void> {
    if (await this.#mayDiscard('Leave')) await api.practice.leave();
  }

  async #mayDiscard(way: WayOut): Promise<boolean> {
    const { attempt } = this;
    const question = attempt && discardQuestion(attempt, way, (await api.forms.load()).script);
    return question ? ask(question) : true;
  }

  /** The exercise's own, and then those that the learner has made or opened since. */
  async #files(): Promise<OfferedFile[]> {
    if (!this.attempt) return [];
    const { files } = this.attempt;
    const others = (await api.files.recent()).filter(({ id }) => !files.some((file) => file.id === id));
    return [...files, ...others.map((file) => ({ ...file, about: 'Made or opened in this attempt' }))];
  }

  async #refresh(): Promise<void> {
    const turn = ++this.#refreshes;
    try {
      const attempt = await api.practice.attempt();
      if (turn !== this.#refreshes) return;
      this.problem = null;
      // While a job runs, the window stays on this attempt's bench, even if `ufm` has left it.
      if (!this.attempt || attempt?.serial === this.attempt.serial) this.attempt = attempt;
    } catch (error) {
      if (turn === this.#refreshes) this.problem = messageOf(error);
    }
  }
}

export const practice = new Practice();
