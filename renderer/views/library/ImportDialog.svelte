<script lang="ts">
  import { counted } from '@shared/base/figures';
  import Callout from '../../components/Callout.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProgressBar from '../../components/ProgressBar.svelte';
  import { library } from './library.svelte';

  const MESSAGES_SHOWN = 200;
  const run = $derived(library.importing);

  function onclose(): void {
    if (library.importing) library.importing.stopped = true;
    library.importing = null;
  }
</script>

{#if run && (run.total > 1 || run.stopped)}
  <Dialog title="Import" width={640} closeLabel={run.stopped ? 'Close' : 'Stop'} {onclose}>
    {#if run.stopped}
      <p>Imported {counted(run.added, 'image')} from {counted(run.done, 'file')}.</p>
    {:else}
      <div class="row"><ProgressBar share={run.done / run.total} text="{run.done} of {run.total}" /></div>
    {/if}
    {#each run.messages.slice(-MESSAGES_SHOWN) as { severity, text }, index (index)}
      <Callout {severity}>
        {text}
      </Callout>
    {/each}
  </Dialog>
{/if}
