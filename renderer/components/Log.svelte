<script lang="ts">
  import type { Snippet } from 'svelte';

  /** It scrolls to its end whenever `newest` changes. */
  const { label, newest, children }: { label: string; newest: unknown; children: Snippet } = $props();
  let log: HTMLElement;

  $effect(() => {
    void newest;
    log.scrollTop = log.scrollHeight;
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard scrolls it) -->
<div class="grow fill scroll" role="log" tabindex="0" aria-label={label} bind:this={log}>
  {@render children()}
</div>

<style>
  div {
    height: auto;
  }
</style>
