<script lang="ts">
  import { tick } from 'svelte';
  import { host } from '../state/service.svelte';
  import { shell, type ViewName } from '../state/shell.svelte';
  import { VIEWS } from './views';

  let isOver = $state(false);
  // A view that takes no files leaves them to the Programmer.
  const takerFor = (view: ViewName | undefined): (typeof VIEWS)[number] =>
    VIEWS.find(({ name }) => name === view && shell.dropHandlers[name]) ?? VIEWS[0];

  /** A browser drops a file only if the last event of the drag was accepted, and that may be either kind. */
  function acceptDrag(event: DragEvent): void {
    event.preventDefault();
    isOver = event.dataTransfer?.types.includes('Files') ?? false;
  }

  /** No pointer event comes during a drag, so one also ends a drag whose end the browser did not report. */
  function endDrag(): void {
    isOver = false;
  }

  async function ondrop(event: DragEvent): Promise<void> {
    endDrag();
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    const view = VIEWS.find(({ name }) => name === shell.view);
    // A view that is still loading has not said yet that it takes files.
    const [files] = await Promise.all([host.acceptDrop(event.dataTransfer), view?.load?.().then(tick)]);
    await shell.dropHandlers[takerFor(view?.name).name]?.(files);
  }
</script>

<svelte:window
  ondragenter={acceptDrag}
  ondragover={acceptDrag}
  {ondrop}
  ondragleave={({ relatedTarget }) => (isOver = isOver && relatedTarget !== null)}
  onpointermove={endDrag}
/>

<!-- It takes the pointer, since a drop is lost if it lands on an element that the view has just replaced. -->
{#if isOver}<div class="target"><span>Drop to open in {takerFor(shell.view).title}</span></div>{/if}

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
  }
  span {
    padding: 8px 16px;
    border: 1px solid var(--accent);
    border-radius: 8px;
    background: var(--accent-wash);
    font-weight: 600;
  }
</style>
