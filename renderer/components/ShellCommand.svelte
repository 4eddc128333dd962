<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { copyText } from '../state/notices.svelte';
  import Button from './Button.svelte';

  const { command }: { command: string } = $props();
</script>

<div class="row">
  <code class="grow">
    {#each command.split(/(?<= )/) as word, at (at)}<span>{word}</span>{/each}
  </code>
  <Button kind="quiet" icon={Copy} label="Copy {command}" onclick={() => copyText(command)} />
</div>

<style>
  div {
    gap: 2px;
    padding: 3px 2px 3px 8px;
    border-radius: var(--radius);
    background: var(--chrome);
  }
  /* A line never breaks between a dash and its option. */
  span {
    display: inline-block;
    white-space: pre-wrap;
  }
</style>
