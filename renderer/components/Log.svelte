<script lang="ts">
  import type { Snippet } from 'svelte';

  /** It scrolls to its end whenever `newest` changes. */
  const { label, newest, children }: { label: string; newest: unknown; children: Snippet } = $props();
  let log: HTMLElement;

  $effect(() => {
    void newest;
    // Measuring at once would lay the page out for each message of a burst, and stall the window.
    const frame = requestAnimationFrame(() => (log.scrollTop = log.scrollHeight));
    return () => cancelAnimationFrame(frame);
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
