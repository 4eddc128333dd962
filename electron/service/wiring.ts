import { MAX_CHAIN_LENGTH } from '@shared/routes/programmer/setup';
import type { Library } from '../library/library';

/** Puts `id` after the last of those that came before it in `wiring`. */
function withPlaceFor(id: number, chain: readonly number[], wiring: readonly number[]): number[] {
  const before = wiring.slice(0, wiring.indexOf(id));
  return chain.toSpliced(chain.findLastIndex((other) => before.includes(other)) + 1, 0, id);
}

function chainIds({ devices }: Library): number[] {
  return devices.chain().map(({ id }) => id);
}

/** Call it before a device is deleted. Devices can then come back in any order, each to its own place. */
export function rememberWiring(library: Library): void {
  const { settings, entries } = library;
  const earlier = settings.get('wiring') ?? [];
  const wiring = earlier
    .filter((id) => entries.placeOf(id) === 'trash')
    .reduce((chain, id) => withPlaceFor(id, chain, earlier), chainIds(library));
  settings.set('wiring', wiring);
}

/** The chain with a device back in its place. Null if it had none, or if the chain has no room for it now. */
export function chainWith(library: Library, id: number): string[] | null {
  const wiring = library.settings.get('wiring') ?? [];
  const chain = chainIds(library);
  if (!wiring.includes(id) || chain.length >= MAX_CHAIN_LENGTH) return null;
  return withPlaceFor(id, chain, wiring).map((member) => library.entries.byId(member).name);
}
