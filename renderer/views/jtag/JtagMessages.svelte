<script lang="ts">
  import type { Message } from '@shared/bench/messages';
  import MessageLog from '../../components/MessageLog.svelte';

  const { messages }: { messages: Message[] } = $props();
</script>

<div hidden={messages.length === 0}><MessageLog label="JTAG messages" {messages} /></div>

<style>
  div {
    /* A player's messages have no numbers. */
    --number-width: 0;
    display: flex;
    flex: none;
    max-height: 104px;
    padding: 3px 0;
    border-top: 1px solid var(--line);
  }
</style>
