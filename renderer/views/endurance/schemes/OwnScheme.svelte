<script lang="ts">
  import { tryParsePart } from '@shared/chip/part';
  import ShellCommand from '../../../components/ShellCommand.svelte';
  import { host } from '../../../state/service.svelte';
  import OwnSchemeFile from './OwnSchemeFile.svelte';
  import { settings } from './settings.svelte';

  const { command, options = [] }: { command: string; options?: string[] } = $props();
  const parts = $derived([
    `ufm endurance ${command}`,
    `--part ${tryParsePart(settings.part)?.code ?? 'CODE'}`,
    `--record-bytes ${settings.recordBytes ?? 'N'}`,
    `--pages ${settings.pages ?? 'N'}`,
    ...options,
    '--workload my-scheme.mjs',
  ]);
</script>

<section class="stack" aria-label="Your own scheme">
  <h2 class="ruled">Your own scheme</h2>
  {#if host.oneFile}<OwnSchemeFile />{:else}
    <p class="muted">Start from a copy of <code>examples/my-scheme.mjs</code>, and run it in a terminal:</p>
    <ShellCommand command={parts.join(' ')} />
  {/if}
</section>
