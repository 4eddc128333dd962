<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import type { Programmer } from './programmer.svelte';

  const { programmer, onclose }: { programmer: Programmer; onclose: () => void } = $props();
</script>

<Dialog title="Locate Files" closeLabel="Later" {onclose}>
  <p>The chain names files that are not at hand. Point to each one; its row keeps its ticks.</p>
  {#each programmer.rows as { missingFile, partName }, index (index)}
    {#if missingFile}
      <div class="row">
        <div class="grow">
          <p class="clip" title={missingFile}><b>{missingFile}</b></p>
          <p class="small muted">For device {index + 1}, a {partName}</p>
        </div>
        <Button onclick={() => programmer.locate(index)}>Locate…</Button>
      </div>
    {/if}
  {/each}
</Dialog>
