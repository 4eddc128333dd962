<script lang="ts">
  import type { Message } from '@shared/bench/messages';
  import SeverityIcon from './SeverityIcon.svelte';

  const { message }: { message: Message } = $props();
</script>

<div class="message wash {message.severity}">
  <SeverityIcon severity={message.severity} />
  <span class="mono muted">{message.id ?? ''}</span>
  <div>
    <p class:bad={message.severity === 'error'}>{message.text}</p>
    {#if message.explanation}<p class="explanation">{message.explanation}</p>{/if}
  </div>
</div>

<style>
  .message {
    display: grid;
    grid-template-columns: 22px var(--number-width, 56px) minmax(0, 1fr);
    align-items: start;
    padding: 1px 10px;
    overflow-wrap: anywhere;
  }

  .explanation {
    margin: 1px 0 3px;
    padding-left: 8px;
    border-left: 2px solid var(--strong-line);
  }
</style>
