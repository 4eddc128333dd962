<script lang="ts">
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Severity } from '@shared/bench/messages';

  const { severity }: { severity: Severity } = $props();
  const Icon = $derived({ info: Info, warning: TriangleAlert, error: CircleX }[severity]);
</script>

<span class={{ info: 'muted', warning: 'caution', error: 'bad' }[severity]} role="img" aria-label={severity}>
  <Icon size={14} />
</span>

<style>
  span {
    display: inline-flex;
    margin-top: 2px;
  }
</style>
