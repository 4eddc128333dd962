<script lang="ts">
  import { host } from '../state/service.svelte';
  import { shell } from '../state/shell.svelte';
  import { VIEWS } from './views';

  let isOver = $state(false);
  // A view that takes no files leaves them to the Programmer.
  const taker = (): (typeof VIEWS)[number] =>
    VIEWS.find(({ name }) => name === shell.view && shell.dropHandlers[name]) ?? VIEWS[0];

  function ondragover(event: DragEvent): void {
    event.preventDefault();
    isOver = event.dataTransfer?.types.includes('Files') ?? false;
  }

  async function ondrop(event: DragEvent): Promise<void> {
    isOver = false;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const take = shell.dropHandlers[taker().name];
    const files = await host.acceptDrop(event.dataTransfer);
    await take?.(files);
  }
</script>

<svelte:window
  {ondragover}
  {ondrop}
  ondragleave={({ relatedTarget }) => (isOver = isOver && relatedTarget !== null)}
/>

{#if isOver}<div class="target"><span>Drop to open in {taker().title}</span></div>{/if}

<style>
  .target {
    position: absolute;
    inset: 4px;
    z-index: 10;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 8px;
    background: color-mix(in srgb, var(--accent) 8%, transparent);
    pointer-events: none;
  }
  span {
    padding: 8px 16px;
    border: 1px solid var(--accent);
    border-radius: 8px;
    background: var(--accent-wash);
    font-weight: 600;
  }
</style>
