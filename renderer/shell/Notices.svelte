<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../components/Button.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { dismiss, notices, type Notice } from '../state/notices.svelte';

  function undo(notice: Notice): void {
    notice.undo?.();
    dismiss(notice.text);
  }
</script>

<div class="notices stack" role="status" aria-label="Notices">
  {#each notices as notice (notice.text)}
    <div class="notice row" class:error={notice.isError}>
      <SeverityIcon severity={notice.isError ? 'error' : 'info'} />
      <p class="grow">{notice.text}</p>
      {#if notice.undo}<Button onclick={() => undo(notice)}>Undo</Button>{/if}
      <Button kind="quiet" icon={X} label="Dismiss" onclick={() => dismiss(notice.text)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    position: absolute;
    inset: auto 0 8px;
    z-index: 20;
    align-items: center;
    gap: 4px;
    pointer-events: none;
  }
  .notice {
    max-width: min(640px, 90%);
    padding: 3px 3px 3px 10px;
    pointer-events: auto;
    border: 1px solid var(--strong-line);
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  .error {
    border-color: var(--bad);
  }
</style>
