<script lang="ts">
  import type { OneFileServiceEnd } from '@shared/api/one-file';
  import Button from '../../components/Button.svelte';
  import Notices from '../../shell/Notices.svelte';
  import QuestionDialog from '../../shell/QuestionDialog.svelte';
  import { storage } from '../../state/storage.svelte';
  import { notices } from '../../state/notices.svelte';
  import { eraseLibrary, exportLibrary } from './storage-actions';

  const { service }: { service: OneFileServiceEnd } = $props();
  const { state, serviceFailure } = $derived(storage);
</script>

<!-- The one-file build shows this until its library is open. -->
<div class="fill">
  <main class="grow">
    <div class="stack" role="status">
      {#if serviceFailure}
        <h1>UFM Studio cannot start in this browser</h1>
        <p>
          It needs workers and WebAssembly, which a strict security setting can switch off. Try a recent
          Chrome, Edge or Firefox. Your library was not changed.
        </p>
        <p class="small muted">The browser reports: {serviceFailure}</p>
      {:else if state?.stage === 'waiting'}
        <h1>UFM Studio is open in another tab</h1>
        <p>That tab holds the library, and only one can at a time.</p>
        <p>Go on working there, or close it. This tab then takes over by itself.</p>
      {:else if state?.stage === 'unreadable'}
        <h1>The library in this browser cannot be opened</h1>
        <p>{state.fault}</p>
        <div class="row">
          <Button onclick={() => exportLibrary(service)}>Save a Copy As It Is</Button>
          <Button onclick={() => eraseLibrary(service)}>Erase Library…</Button>
        </div>
      {:else}
        <p class="muted late">Opening the library…</p>
      {/if}
    </div>
  </main>
  {#if notices.length > 0}<Notices />{/if}
</div>
<QuestionDialog />

<style>
  main {
    display: grid;
    place-items: center;
    padding: 24px;
  }
  .stack {
    gap: 12px;
    max-width: 520px;
    font-size: 14px;
    overflow-wrap: anywhere;
  }
  h1 {
    font-size: 20px;
  }
  /* A quick start shows nothing. */
  .late {
    animation: hidden 0.7s;
  }
  @keyframes hidden {
    from,
    to {
      visibility: hidden;
    }
  }
</style>
