<script lang="ts">
  import type { Preview } from '@shared/api/programmer';
  import { formatSeconds, listed } from '@shared/base/figures';
  import type { TargetPreview } from '@shared/routes/programmer/preview';
  import Callout from '../../components/Callout.svelte';
  import { shell } from '../../state/shell.svelte';
  import type { Programmer } from './programmer.svelte';

  /** `device` is the one under whose name this stands. */
  const { programmer, preview, device }: { programmer: Programmer; preview: Preview; device: string } =
    $props();
  const own = $derived(preview.targets.find((target) => target.device === device));
  const others = $derived(programmer.isRunning ? [] : preview.targets.filter((target) => target !== own));
  const refusal = $derived(programmer.rows.length > 0 ? preview.refusal : null);

  /** What must not be missed while another device is shown. */
  function alertFor({ failure, bootsBefore, bootsAfter, warnings }: TargetPreview): string | null {
    if (failure) return 'Start will fail at';
    if (bootsBefore && !bootsAfter) return 'No design will boot afterwards on';
    return warnings.length > 0 ? `Read the ${warnings.length > 1 ? 'warnings' : 'warning'} for` : null;
  }
</script>

{#snippet link(name: string)}
  <button
    class="plain link"
    onclick={() => (programmer.selected = programmer.rows.findIndex((row) => row.device === name))}
  >
    {name}
  </button>
{/snippet}

<div class="stack" role="region" aria-label="Preview">
  {#if refusal}
    <Callout severity="warning">
      <b>Start will fail.</b>
      {refusal.explanation}
      {#if preview.missingDevice}
        {@const { partName, joinsChain } = preview.missingDevice}
        <button class="plain link" onclick={() => (shell.newDevice = { part: partName, joinsChain })}>
          Make a {partName}…
        </button>
      {/if}
    </Callout>
  {:else if preview.blocker}
    <p class="muted">{preview.blocker}</p>
  {:else}
    <p>
      <b>{programmer.isRunning ? 'Now' : 'On Start'}:</b>
      {own?.summary ?? 'This device is left alone.'}
      {#if preview.deviceSeconds !== null}{preview.targets.length > 1 || !own
          ? 'The whole job takes'
          : 'Takes'} <b class="time">{formatSeconds(preview.deviceSeconds)}</b>.{/if}
    </p>
    {#if own && !programmer.isRunning}
      {#if own.failure}<Callout severity="warning">
          <b>Start will fail.</b>
          {own.failure.message}
        </Callout>{/if}
      {#each own.warnings as { id, text, explanation }, position (position)}
        <Callout severity="warning">
          {#if id === 16139 && own.lost.length > 0}<b>
              The data now in {listed(own.lost)} will be lost.
            </b>{/if}
          {explanation ?? text}
        </Callout>
      {/each}
    {/if}
    {#each others as other (other.device)}
      {@const alert = alertFor(other)}
      {#if alert}
        <Callout severity="warning">{alert} {@render link(other.device)}.</Callout>
      {:else}
        <p class="muted">The job {own ? 'also works' : 'works'} on {@render link(other.device)}.</p>
      {/if}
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
