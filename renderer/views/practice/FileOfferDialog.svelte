<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import FileChoice from '../../components/FileChoice.svelte';
  import type { OpenOffer } from '../../state/file-offer.svelte';

  const { files, answer }: OpenOffer = $props();
</script>

<Dialog title="Choose a File" closeLabel="Cancel" onclose={() => answer(null)}>
  <div class="choices">
    {#each files as file (file.id)}
      <FileChoice name={file.name} about={file.about} onchoose={() => answer(file)} />
    {/each}
    <button class="choice card" onclick={() => answer('another')}>Another file…</button>
  </div>
</Dialog>
