<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Message } from '@shared/bench/messages';
  import Log from './Log.svelte';
  import MessageLine from './MessageLine.svelte';

  const { label, messages, empty }: { label: string; messages: Message[]; empty?: Snippet } = $props();
  // The list is fetched anew at every change of the library, which must not scroll it.
  const newest = $derived(`${messages.length} ${messages.at(-1)?.text}`);
</script>

<Log {label} {newest}>
  {#each messages as message, index (index)}
    <MessageLine {message} />
  {:else}
    {@render empty?.()}
  {/each}
</Log>
