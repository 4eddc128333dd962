<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import FilePen from '@lucide/svelte/icons/file-pen';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import Files from '@lucide/svelte/icons/files';
  import Microchip from '@lucide/svelte/icons/microchip';
  import Play from '@lucide/svelte/icons/play';
  import Save from '@lucide/svelte/icons/save';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import Square from '@lucide/svelte/icons/square';
  import X from '@lucide/svelte/icons/x';
  import type { CommandId } from '@shared/api/commands';
  import Button from '../../components/Button.svelte';
  import { refusalOf, runCommand } from '../../state/commands.svelte';

  const { hinted }: { hinted?: CommandId } = $props();

  const BUTTONS: [CommandId, string, LucideIcon][] = [
    ['start', 'Start', Play],
    ['stop', 'Stop', Square],
    ['auto-detect', 'Auto Detect', ScanSearch],
    ['delete-row', 'Delete', X],
    ['add-file', 'Add File…', FilePlus],
    ['add-example', 'Examples…', Files],
    ['change-file', 'Change File…', FilePen],
    ['save-file', 'Save File', Save],
    ['add-device', 'Add Device…', Microchip],
    ['move-up', 'Up', ArrowUp],
    ['move-down', 'Down', ArrowDown],
  ];
</script>

<div class="stack scroll" role="group" aria-label="Actions">
  {#each BUTTONS as [id, label, icon] (id)}
    <Button
      {icon}
      kind={id === 'start' ? 'primary' : 'normal'}
      refusal={refusalOf(id)}
      hinted={id === hinted}
      repeats={id === 'move-up' || id === 'move-down'}
      onclick={() => runCommand(id)}
    >
      {label}
    </Button>
  {/each}
</div>

<style>
  div {
    flex: none;
    gap: 5px;
    padding: 8px 10px;
    border-right: 1px solid var(--line);
  }
</style>
