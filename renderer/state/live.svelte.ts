import { host } from './service.svelte';

let revision = $state(0);
host.onEvent(({ type }) => type === 'changed' && revision++);

/** An answer of the service that is fetched anew whenever the library, or anything that `fetch` reads, changes. */
export class Live<Value> {
  value = $state.raw<Value>();
  /** Why there is no value, where `quiet` keeps that from being shown as a notice. */
  problem = $state<string | null>(null);
  #refreshes = $state(0);

  constructor(fetch: () => Promise<Value> | undefined, options: { quiet?: boolean } = {}) {
    let settledTurn = 0;
    let turns = 0;
    $effect(() => {
      void [revision, this.#refreshes];
      const turn = ++turns;
      let isCurrent = true;
      // Waiting for the current answer would show nothing while changes come faster than answers.
      const settle = (value: Value | undefined, problem: string | null): void => {
        if (turn > settledTurn) [settledTurn, this.value, this.problem] = [turn, value, problem];
      };
      void Promise.resolve(fetch()).then(
        (value) => settle(value, null),
        (error: Error) => {
          if (!isCurrent) return;
          if (!options.quiet) throw error;
          settle(undefined, error.message);
        },
      );
      return () => (isCurrent = false);
    });
  }

  refresh(): void {
    this.#refreshes++;
  }
}
