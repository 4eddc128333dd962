<script lang="ts">
  import type { OneFileServiceEnd, StorageState } from '@shared/api/one-file';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { localTime } from '../../components/time-text';
  import { eraseLibrary, exportLibrary } from './storage-actions';

  interface Props {
    service: OneFileServiceEnd;
    stored: StorageState;
    onclose: () => void;
  }

  const { service, stored, onclose }: Props = $props();
  // A plain `http:` page has none.
  const manager = navigator.storage as StorageManager | undefined;
  let promise = $state<'none' | 'given' | 'refused'>('none');
  void manager?.persisted().then(
    (isGiven) => isGiven && (promise = 'given'),
    () => undefined,
  );

  async function askToKeep(): Promise<void> {
    promise = (await manager?.persist().catch(() => false)) ? 'given' : 'refused';
  }
</script>

<Dialog
  title="Where your library is"
  width={540}
  action={{ label: 'Export Library…', run: () => exportLibrary(service) }}
  closeLabel="Close"
  {onclose}
>
  {#if stored.refusal}
    <Callout severity="error">{stored.refusal.cause} Your latest work is in this tab alone.</Callout>
  {:else}
    <p>
      Your devices, images and progress are stored by this browser, on this computer. They take
      {(stored.bytes / 1e6).toFixed(1)} MB. They are not in the HTML file, and nothing is sent anywhere.
    </p>
    <p>
      {#if location.protocol === 'file:'}
        Another browser does not see them. Firefox also starts a new library if this file is moved or renamed.
      {:else}
        They belong to {location.origin}. Another browser or another address does not see them.
      {/if}
    </p>
    <Callout severity="warning">
      <b>The browser may delete the library without asking.</b>
      That happens when its site data is cleared, when a private window closes, and on many shared computers at
      each log-out.
      {promise === 'given'
        ? 'It has agreed to keep the library when the disk gets full.'
        : 'It can also happen when the disk gets full.'}
      {#if promise === 'refused'}The browser has declined to rule that out.{/if}
    </Callout>
  {/if}
  <p>
    <b>
      {stored.exportedAt ? `Last exported: ${localTime(stored.exportedAt)}.` : 'It has never been exported.'}
    </b>
    An export is a download, so check that it was saved. Import Library, in the Library view, reads it here or in
    the desktop app.
  </p>
  <div class="row">
    {#if manager && promise === 'none' && !stored.refusal}
      <Button onclick={askToKeep}>Ask the Browser to Keep It</Button>
    {/if}
    {#if stored.refusal?.mayPass !== false}<Button onclick={() => eraseLibrary(service)}>
        Erase Library…
      </Button>{/if}
  </div>
</Dialog>
