<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children, controls }: { children: Snippet; controls: Snippet } = $props();
</script>

<div class="columns grow">
  <div class="stack scroll padded">{@render children()}</div>
  <div class="controls stack scroll padded">{@render controls()}</div>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 330px;
  }
  .stack {
    gap: 12px;
  }
  .controls {
    border-left: 1px solid var(--line);
  }
  .controls :global(.form) {
    grid-template-columns: 96px minmax(0, 1fr);
    row-gap: 6px;
  }
  @container view (width < 1000px) {
    .columns {
      grid-template-columns: minmax(0, 1fr) 280px;
    }
  }
</style>
