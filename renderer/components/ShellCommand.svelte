<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { copyText } from '../state/notices.svelte';
  import Button from './Button.svelte';

  /** `isCut` keeps it to one line, of which the button still copies all. */
  const { command, isCut = false }: { command: string; isCut?: boolean } = $props();
</script>

<div class="row">
  {#if isCut}
    <code class="grow clip" title={command}>{command}</code>
  {:else}
    <code class="grow">
      {#each command.split(/(?<= )/) as word, at (at)}<span>{word}</span>{/each}
    </code>
  {/if}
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
