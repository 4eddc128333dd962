<script lang="ts">
  import type { OneFileServiceEnd } from '@shared/api/one-file';
  import Button from '../../components/Button.svelte';
  import SeverityIcon from '../../components/SeverityIcon.svelte';
  import { showNotice } from '../../state/notices.svelte';
  import { storage } from '../../state/storage.svelte';
  import { exportLibrary } from './storage-actions';

  const { service }: { service: OneFileServiceEnd } = $props();
  const refusal = $derived(storage.state?.refusal);

  async function storeAgain(): Promise<void> {
    await service.storeAgain();
    showNotice(
      refusal ? 'The browser has refused again.' : 'The library is stored again, with all your work.',
    );
  }
</script>

{#if refusal}
  <div class="row wash error" role="alert">
    <SeverityIcon severity="error" />
    <p class="grow">
      <b>Your work is not being kept.</b>
      {refusal.cause}
      You can go on, but export the library before you close or reload this tab.
    </p>
    <Button kind="primary" onclick={() => exportLibrary(service)}>Export Library…</Button>
    {#if refusal.mayPass}<Button onclick={storeAgain}>Try Again</Button>{/if}
  </div>
{/if}

<style>
  div {
    flex: none;
    padding: 5px 10px;
    border-bottom: 1px solid var(--strong-line);
    color: var(--text);
  }
</style>
