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
    $effect(() => {
      void [revision, this.#refreshes];
      let isCurrent = true;
      const settle = (value: Value | undefined, problem: string | null): void => {
        if (isCurrent) [this.value, this.problem] = [value, problem];
      };
      void Promise.resolve(fetch()).then(
        (value) => settle(value, null),
        (error: Error) => {
          if (isCurrent && !options.quiet) throw error;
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
