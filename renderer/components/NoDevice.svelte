<script lang="ts">
  import { shell } from '../state/shell.svelte';
  import Button from './Button.svelte';
  import Empty from './Empty.svelte';

  const { text = 'No device is on the bench.' }: { text?: string } = $props();
</script>

<Empty>
  <p>{text}</p>
  <Button onclick={() => (shell.isBenchOpen = true)}>Choose a Device…</Button>
</Empty>
