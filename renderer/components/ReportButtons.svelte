<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { ReportFormat } from '@shared/features/report/report';
  import Button from './Button.svelte';

  const { onexport }: { onexport: (format: ReportFormat) => unknown } = $props();
</script>

<Button icon={Download} onclick={() => onexport('csv')}>Export CSV…</Button>
<Button icon={Download} onclick={() => onexport('html')}>Export HTML…</Button>
