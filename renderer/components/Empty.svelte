<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<div class="empty stack muted">{@render children()}</div>

<style>
  .empty {
    flex: 1;
    align-items: center;
    justify-content: center;
    padding: 14px 24px;
    text-align: center;
  }
  .empty > :global(*) {
    max-width: 620px;
  }
</style>
