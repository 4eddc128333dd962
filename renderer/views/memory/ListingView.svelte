<script lang="ts">
  import { untrack } from 'svelte';
  import { BLANK } from '@shared/chip/flash/words';
  import { formatWords, type Notation } from '@shared/features/memory/notation';
  import Callout from '../../components/Callout.svelte';
  import Empty from '../../components/Empty.svelte';
  import { clamp } from '../../components/scrolling';
  import { copyText, showNotice } from '../../state/notices.svelte';
  import CompareBar from './CompareBar.svelte';
  import HexGrid from './HexGrid.svelte';
  import PaneHead from './PaneHead.svelte';
  import SearchBar from './SearchBar.svelte';
  import WordBar from './WordBar.svelte';
  import { listedWords, openingIndex, type Listing } from './listing';
  import { memory } from './memory.svelte';

  const { listing }: { listing: Listing } = $props();
  let grid = $state<{ reveal: (index: number, align: 'start' | 'nearest') => void }>();
  let wordBar = $state<{ edit: () => void }>();
  /** The pane that Copy, Find and the editing controls act on. */
  let side = $state(0);

  const pane = $derived(listing.panes.at(side) ?? listing.panes[0]);
  const within = (index: number): number => clamp(index, 0, listing.length - 1);
  const opening = untrack(() => openingIndex(listing, memory.wantedPage));
  const cursor = $derived(within(memory.selection?.cursor ?? opening));
  const anchor = $derived(within(memory.selection?.anchor ?? opening));
  const [first, last] = $derived([Math.min(anchor, cursor), Math.max(anchor, cursor)]);
  const warnings = $derived([
    ...listing.panes.flatMap((each) => each.warnings),
    ...(listing.comparison?.warnings ?? []),
  ]);

  $effect(() => untrack(() => grid?.reveal(cursor, 'start')));

  function move(index: number, extend: boolean): void {
    memory.selection = { anchor: extend ? anchor : within(index), cursor: within(index) };
  }

  function jump(index: number, length = 1, align: 'start' | 'nearest' = 'start'): void {
    if (index !== within(index))
      return showNotice(
        'That place is outside what is being compared. Choose its section, or end the comparison.',
      );
    memory.selection = { anchor: within(index + length - 1), cursor: index };
    grid?.reveal(index, align);
  }

  function copy(notation: Notation = memory.notation): Promise<void> {
    const words = new Uint32Array(last - first + 1).fill(BLANK);
    words.set(listedWords(pane, first, words.length));
    return copyText(formatWords(words, notation));
  }
</script>

<SearchBar {listing} {pane} {cursor} {jump} {copy} />
<div class="heads">
  {#each listing.panes as each, index (index)}
    <PaneHead pane={each} comparison={listing.comparison} {cursor} {jump} />
  {/each}
</div>
{#each warnings as warning, index (index)}<Callout severity="warning">{warning}</Callout>{/each}
{#if listing.comparison}
  <CompareBar panes={listing.panes} comparison={listing.comparison} {cursor} {jump} />
{/if}
{#if listing.length === 0}
  <Empty>{pane.name} holds no data within reach of a MAX 10 flash.</Empty>
{:else}
  <HexGrid
    bind:this={grid}
    bind:side
    {listing}
    {cursor}
    {first}
    {last}
    {move}
    oncopy={copy}
    onedit={() => wordBar?.edit()}
  />
  <WordBar bind:this={wordBar} {pane} {cursor} selected={last - first + 1} {jump} />
{/if}

<style>
  .heads {
    display: flex;
    flex: none;
    border-bottom: 1px solid var(--line);
  }
</style>
