<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Severity } from '@shared/bench/messages';
  import SeverityIcon from './SeverityIcon.svelte';

  const { severity = 'info', children }: { severity?: Severity; children: Snippet } = $props();
</script>

<div class="callout wash {severity}" role={severity === 'error' ? 'alert' : undefined}>
  <SeverityIcon {severity} />
  <div class="grow">{@render children()}</div>
</div>

<style>
  .callout {
    display: flex;
    flex: none;
    align-items: flex-start;
    gap: 7px;
    padding: 6px 8px;
    border-radius: var(--radius);
    color: var(--text);
    text-align: left;
    overflow-wrap: anywhere;
  }
  .info {
    background: var(--chrome);
  }
</style>
