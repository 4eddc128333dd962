<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { counted, grouped } from '@shared/base/figures';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProgressBar from '../../components/ProgressBar.svelte';
  import { copyText } from '../../state/notices.svelte';
  import { library } from './library.svelte';

  const LINES_SHOWN = 200;
  const run = $derived(library.importing);

  function onclose(): void {
    if (library.importing) library.importing.stopped = true;
    library.importing = null;
  }
</script>

{#snippet list(title: string, lines: string[])}
  {#if lines.length > 0}
    <section class="stack" aria-label={title}>
      <div class="row">
        <h3 class="grow">{title}</h3>
        <Button kind="quiet" icon={Copy} onclick={() => copyText(lines.join('\n'))}>Copy List</Button>
      </div>
      {#each lines.slice(0, LINES_SHOWN) as line, index (index)}<Callout severity="warning">
          {line}
        </Callout>{/each}
      {#if lines.length > LINES_SHOWN}
        <p class="muted">Copy List has the other {grouped(lines.length - LINES_SHOWN)} too.</p>
      {/if}
    </section>
  {/if}
{/snippet}

{#if run && (run.total > 1 || run.stopped)}
  <Dialog title="Import" width={640} closeLabel={run.stopped ? 'Close' : 'Stop'} {onclose}>
    {#if run.stopped}
      <p>Imported {counted(run.added, 'image')} from {counted(run.done, 'file')}.</p>
    {:else}
      <div class="row"><ProgressBar share={run.done / run.total} text="{run.done} of {run.total}" /></div>
    {/if}
    {@render list(`Skipped: ${counted(run.skipped.length, 'file')}`, run.skipped)}
    {@render list('Warnings', run.warnings)}
  </Dialog>
{/if}
