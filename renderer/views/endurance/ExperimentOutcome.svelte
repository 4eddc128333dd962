<script lang="ts">
  import type { ExperimentResult } from '@shared/features/endurance/requests';
  import Callout from '../../components/Callout.svelte';
  import { shell } from '../../state/shell.svelte';

  const { result }: { result: ExperimentResult } = $props();
  let element: HTMLElement;

  $effect(() => {
    void result;
    element.scrollIntoView({ block: 'nearest' });
  });
</script>

<div class="stack" role="status" bind:this={element}>
  <Callout severity={result.changedBits > 0 ? 'warning' : 'info'}>
    {result.summary}
    {#if result.changedBits > 0}
      <button class="plain link" onclick={() => shell.openChanges(result.jobId, result.changedPages[0])}>
        Show the bytes
      </button>
    {/if}
  </Callout>
  {#if result.violation}<Callout severity="error">{result.violation}</Callout>{/if}
</div>
