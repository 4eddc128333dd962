<script lang="ts">
  import type { UpdatePreview } from '@shared/api/update';
  import Callout from '../../../components/Callout.svelte';
  import StepTable from '../../../components/StepTable.svelte';
  import { shell } from '../../../state/shell.svelte';
  import FlashPicture from './FlashPicture.svelte';
  import { update } from './update.svelte';

  /** `isPlanned`: the fields ask for an update that has not run yet. */
  const { preview, isPlanned }: { preview: UpdatePreview | undefined; isPlanned: boolean } = $props();
  const last = $derived(update.view.update);
  const flash = $derived(last?.flash ?? preview?.flash);
</script>

<div class="grow stack scroll padded">
  {#if flash}
    <section class="stack" aria-label="Flash">
      <h2 class="ruled">{flash.device.name} runs {flash.runs}</h2>
      <FlashPicture
        {flash}
        toErase={isPlanned ? preview?.erasedPages : undefined}
        isChanging={Boolean(last?.flash)}
        onopen={(page) => shell.openPage(flash.device.name, page)}
      />
    </section>
  {/if}
  {#if last}
    {@const { steps, messages, error } = last.report}
    <section class="last stack" class:isFirst={!isPlanned} aria-label="Last update">
      <h2 class="ruled">{isPlanned ? 'Last update' : 'Update'}: {last.title}</h2>
      {#if error}<Callout severity="error">{error.message}</Callout>{/if}
      {#each messages.filter(({ text }) => text !== error?.message) as { severity, text, explanation }, index (index)}
        <Callout {severity}>{text} {explanation}</Callout>
      {/each}
      <StepTable {steps} />
    </section>
  {:else}
    <p class="muted">The steps and their device times appear here as an update runs.</p>
  {/if}
</div>

<style>
  div {
    gap: 14px;
  }
  section {
    gap: 6px;
  }
  .isFirst {
    order: -1;
  }
  h2 {
    overflow-wrap: anywhere;
  }
</style>
