<script lang="ts">
  import type { Entry } from '@shared/api/library';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { Live } from '../../state/live.svelte';
  import { showOutcome } from '../../state/notices.svelte';
  import { api } from '../../state/service.svelte';
  import { PAGE_SIZE } from './library.svelte';

  const { entry, onclose }: { entry: Entry; onclose: () => void } = $props();
  const otherKind = $derived(entry.kind === 'image' ? 'device' : 'image');
  let text = $state('');
  let limit = $derived((void text, PAGE_SIZE));
  const found = new Live(() => api.library.partnersOf(entry.id, text, limit));
  const fitting = $derived(found.value?.items ?? []);
  let chosenId = $state<number>();
  const chosen = $derived(fitting.find(({ id }) => id === chosenId) ?? fitting.at(0));

  async function run(): Promise<void> {
    // Enter may come before the list has caught up with the search.
    const { items } = await api.library.partnersOf(entry.id, text, limit);
    if (!chosen || !items.some(({ id }) => id === chosen.id))
      throw new Error(`Choose the ${otherKind} first.`);
    const [device, image] = entry.kind === 'device' ? [entry, chosen] : [chosen, entry];
    const warnings = await api.library.restore(device.id, image.id);
    showOutcome(`${device.name} now holds ${image.name}. Its history can take that back.`, warnings);
  }
</script>

<Dialog title="Restore an Image to a Device" action={{ label: 'Restore', run }} {onclose}>
  <input
    type="search"
    aria-label="Search for the {otherKind}"
    placeholder="Search for the {otherKind}"
    bind:value={text}
  />
  {#if fitting.length > 0}
    <select size="6" aria-label="The {otherKind}" bind:value={() => chosen?.id, (id) => (chosenId = id)}>
      {#each fitting as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
    {#if found.value?.more}<div><Button onclick={() => (limit += 4 * PAGE_SIZE)}>Show More</Button></div>{/if}
  {:else if found.value}
    <p>No {otherKind} {text.trim() ? 'that matches ' : ''}fits {entry.name}.</p>
  {/if}
  <p class="muted">Only the pages that differ are rewritten. Contents go back; wear does not.</p>
</Dialog>

<style>
  select {
    height: auto;
    padding: 4px;
  }
</style>
