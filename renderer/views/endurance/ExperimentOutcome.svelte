<script lang="ts">
  import type { ExperimentResult } from '@shared/features/endurance/requests';
  import Callout from '../../components/Callout.svelte';
  import { shell } from '../../state/shell.svelte';

  interface Props {
    result: ExperimentResult;
    /** The damaged pages, and the job that began the damage, where earlier experiments count too. */
    pages?: number[];
    firstJobId?: number;
    isSound?: boolean;
  }

  const {
    result,
    pages = result.changedPages,
    firstJobId = result.jobId,
    isSound = pages.length === 0,
  }: Props = $props();
  let element: HTMLElement;

  $effect(() => {
    void result;
    element.scrollIntoView({ block: 'nearest' });
  });
</script>

<div class="stack" role="status" bind:this={element}>
  <Callout severity={isSound ? 'info' : 'warning'}>
    {result.summary}
    {#if pages.length > 0}
      <button class="plain link" onclick={() => shell.openChanges(result.jobId, pages[0], firstJobId)}>
        Show the bytes
      </button>
    {/if}
  </Callout>
  {#if result.violation}<Callout severity="error">{result.violation}</Callout>{/if}
</div>
