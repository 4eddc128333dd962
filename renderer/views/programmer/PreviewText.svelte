<script lang="ts">
  import type { Preview } from '@shared/api/programmer';
  import { formatSeconds, listed } from '@shared/base/figures';
  import Callout from '../../components/Callout.svelte';
  import { shell } from '../../state/shell.svelte';
  import type { Programmer } from './programmer.svelte';

  const { programmer, preview }: { programmer: Programmer; preview: Preview } = $props();
  const refusal = $derived(programmer.rows.length > 0 ? preview.refusal : null);
  const wantedPart = $derived(programmer.rows.findLast(({ file }) => file)?.partName);
  const benchLacksPart = $derived(!programmer.bench?.chain.some(({ part }) => part.name === wantedPart));
</script>

<div class="stack" role="region" aria-label="Preview">
  {#if refusal}
    <Callout severity="warning">
      <b>Start will fail.</b>
      {refusal.explanation}
      {#if wantedPart && benchLacksPart}
        <button class="plain link" onclick={() => (shell.newDevice = { part: wantedPart })}>
          Make a {wantedPart}…
        </button>
      {/if}
    </Callout>
  {:else if preview.blocker}
    <p class="muted">{preview.blocker}</p>
  {:else}
    {#each preview.targets as { device, summary, lost, warnings }, index (device)}
      <p>
        <b>{programmer.isRunning ? 'Now' : 'On Start'}{preview.targets.length > 1 ? `, ${device}` : ''}:</b>
        {summary}
        {#if index === preview.targets.length - 1 && preview.deviceSeconds !== null}Takes <b class="time">
            {formatSeconds(preview.deviceSeconds)}
          </b>.{/if}
      </p>
      {#each programmer.isRunning ? [] : warnings as { id, text, explanation }, position (position)}
        <Callout severity="warning">
          {#if id === 16139 && lost.length > 0}<b>The data now in {listed(lost)} will be lost.</b>{/if}
          {explanation ?? text}
        </Callout>
      {/each}
    {/each}
  {/if}
</div>

<style>
  div {
    flex: none;
    min-height: 37px;
  }
  .time {
    white-space: nowrap;
  }
</style>
