<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { COMMANDS } from '@shared/api/commands';
  import Button from '../components/Button.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { shortcutLabel } from '../state/commands.svelte';
  import { dismiss, notices, showNotice, type Notice } from '../state/notices.svelte';

  /** An undo that is refused stays on offer. */
  async function undo(notice: Notice): Promise<void> {
    dismiss(notice.text);
    try {
      await notice.undo?.();
    } catch (error) {
      showNotice(notice.text, notice.undo);
      throw error;
    }
  }
</script>

<!-- The bar has a place of its own, so a notice covers nothing, and one line of it moves nothing. -->
<footer>
  <div role="status" aria-label="Notices">
    {#each notices as notice (notice.text)}
      <div class="notice row wash {notice.severity}">
        <SeverityIcon severity={notice.severity} />
        <p>{notice.text}</p>
        {#if notice.undo}<Button onclick={() => undo(notice)}>Undo</Button>{/if}
        <Button kind="quiet" icon={X} label="Dismiss" onclick={() => dismiss(notice.text)} />
      </div>
    {/each}
  </div>
  {#if notices.length === 0}
    <p class="row small muted idle">
      {shortcutLabel(COMMANDS['command-palette'].shortcut)} searches the commands and the manual.
      {COMMANDS['help-on-view'].shortcut} explains this view.
    </p>
  {/if}
</footer>

<style>
  footer {
    --control-height: 22px;
    flex: none;
    max-height: 30vh;
    overflow-y: auto;
    border-top: 1px solid var(--strong-line);
  }
  .notice,
  .idle {
    min-height: 24px;
    padding: 1px 10px;
  }
  .notice {
    color: var(--text);
    overflow-wrap: anywhere;
  }
  .info {
    background: var(--accent-wash);
  }
</style>
