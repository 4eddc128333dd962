<script lang="ts">
  import type { Entry } from '@shared/api/library';
  import { parsePart } from '@shared/chip/part';
  import Dialog from '../../components/Dialog.svelte';
  import { Live } from '../../state/live.svelte';
  import { showNotice } from '../../state/notices.svelte';
  import { api } from '../../state/service.svelte';
  import { PAGE_SIZE } from './library.svelte';

  const { entry, onclose }: { entry: Entry; onclose: () => void } = $props();
  const otherKind = $derived(entry.kind === 'image' ? 'device' : 'image');
  let text = $state('');
  const found = new Live(() =>
    api.library.search({ kind: otherKind, text, sort: 'date', descending: true, limit: PAGE_SIZE }),
  );
  const fitting = $derived(
    found.value?.items.filter(
      ({ part }) => !part || !entry.part || parsePart(part).idcode === parsePart(entry.part).idcode,
    ) ?? [],
  );
  let chosen = $derived(fitting.at(0)?.name);

  async function run(): Promise<void> {
    if (chosen === undefined) throw new Error(`No ${otherKind} is chosen.`);
    const [device, image] = entry.kind === 'device' ? [entry.name, chosen] : [chosen, entry.name];
    await api.library.restore(device, image);
    showNotice(`${device} now holds ${image}. Its history can take that back.`);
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
    <select size="6" aria-label="The {otherKind}" bind:value={chosen}>
      {#each fitting as { id, name } (id)}<option value={name}>{name}</option>{/each}
    </select>
  {:else}
    <p>No {otherKind} fits {entry.name}.</p>
  {/if}
  <p class="muted">Only the pages that differ are rewritten. Contents go back; wear does not.</p>
</Dialog>

<style>
  select {
    height: auto;
    padding: 4px;
  }
</style>
