<script lang="ts">
  import { tick } from 'svelte';
  import Dialog from '../components/Dialog.svelte';
  import Empty from '../components/Empty.svelte';
  import { rowsMovedBy, clamp } from '../components/scrolling';
  import type { ManualPage } from '../manual/pages';
  import { paletteEntries, type PaletteEntry } from './palette-entries';

  const { onclose }: { onclose: () => void } = $props();
  const id = $props.id();
  let list: HTMLElement;
  let text = $state('');
  let active = $state(0);
  let pages = $state.raw<ManualPage[]>([]);

  const entries = $derived(paletteEntries(text, pages));

  // Reading the manual in the same turn as opening the dialog would stall the window.
  void import('../manual/pages').then(({ PAGES }) => (pages = PAGES));

  $effect(() => {
    void text;
    list.children.item(active)?.scrollIntoView({ block: 'nearest' });
  });

  async function choose(entry: PaletteEntry | undefined): Promise<void> {
    if (!entry || entry.refusal) return;
    onclose();
    // The focus goes back first, so that the entry can move it on.
    await tick();
    entry.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = rowsMovedBy(event.key, 10);
    if (event.key === 'Enter') void choose(entries.at(active));
    // Home and End stay with the text.
    else if (step && Number.isFinite(step)) active = clamp(active + step, 0, entries.length - 1);
    else return;
    event.preventDefault();
  }
</script>

<Dialog title="Command Palette" width={640} {onclose}>
  <input
    role="combobox"
    aria-label="Search"
    aria-expanded={entries.length > 0}
    aria-controls={id}
    aria-activedescendant={entries.length > 0 ? `${id}-${active}` : undefined}
    placeholder="Search commands, views and the manual"
    maxlength="100"
    spellcheck="false"
    bind:value={text}
    oninput={() => (active = 0)}
    {onkeydown}
  />
  <div class="results fill">
    <div
      {id}
      class="scroll"
      role="listbox"
      aria-label="Matches"
      hidden={entries.length === 0}
      bind:this={list}
    >
      {#each entries as entry, index (index)}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the search field takes the keys) -->
        <div
          id="{id}-{index}"
          class={['choice row', { selected: index === active, muted: entry.refusal }]}
          role="option"
          aria-selected={index === active}
          aria-disabled={Boolean(entry.refusal)}
          onclick={() => choose(entry)}
        >
          <span class="group small muted">{entry.group}</span>
          <div class="grow">
            {entry.label} <span class="why small">{entry.refusal}</span>
            {#if entry.snippet}
              {@const { before, match, after } = entry.snippet}
              <div class="clip small muted">{before}<mark>{match}</mark>{after}</div>
            {/if}
          </div>
          {#if entry.shortcut}<kbd class="tag">{entry.shortcut}</kbd>{/if}
        </div>
      {/each}
    </div>
    {#if entries.length === 0}<Empty>Nothing matches.</Empty>{/if}
  </div>
</Dialog>

<style>
  .results {
    height: 50vh;
  }
  [role='option'] {
    align-items: baseline;
    /* Laying out the rows that are out of sight would take most of each keystroke's time. */
    content-visibility: auto;
    contain-intrinsic-block-size: auto 32px;
  }
  .group {
    width: 70px;
  }
  .why {
    margin-left: 8px;
    font-style: italic;
  }
  mark {
    background: none;
    color: var(--text);
    font-weight: 700;
  }
  kbd {
    font-family: inherit;
  }
  [aria-disabled='true'] {
    cursor: not-allowed;
  }
</style>
