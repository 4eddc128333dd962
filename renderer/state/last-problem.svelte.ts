import { messageOf } from '@shared/base/errors';

/** Why the latest change was refused, for a dialog or a panel that says so itself instead of in a notice. */
export class LastProblem {
  text = $state<string | null>(null);
  /** How many changes were refused so far. */
  count = $state(0);

  /** Resolves to whether the change was made. */
  readonly guard = async (change: () => unknown): Promise<boolean> => {
    try {
      await change();
      this.text = null;
    } catch (error) {
      this.text = messageOf(error);
      this.count++;
    }
    return this.text === null;
  };
}
