<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Save from '@lucide/svelte/icons/save';
  import SquarePen from '@lucide/svelte/icons/square-pen';
  import type { BusScript } from '@shared/api/update';
  import { utf8Of } from '@shared/base/bytes';
  import Button from '../../../components/Button.svelte';
  import { saveAs } from '../../../state/files';
  import { copyText } from '../../../state/notices.svelte';
  import { ipCore } from '../ip-core.svelte';
  import { update } from './update.svelte';

  const NAME = 'update.bus';
  const { script, device }: { script: BusScript; device: string } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard scrolls it) -->
<div class="grow scroll padded mono" role="document" tabindex="0" aria-label="Script of the update">
  {#each script.text.trimEnd().split('\n') as line, index (index)}
    <p class:muted={line.startsWith('#')}>{line}</p>
  {/each}
</div>
<div class="toolbar foot">
  <Button
    icon={SquarePen}
    refusal={ipCore.busyRefusal ?? update.busyRefusal}
    onclick={() => ipCore.openUpdate(script, NAME, device)}
  >
    Open in Script Editor
  </Button>
  <Button icon={Copy} onclick={() => copyText(script.text)}>Copy</Button>
  <Button icon={Save} key="save" onclick={() => saveAs({ name: NAME, bytes: utf8Of(script.text) })}>
    Save…
  </Button>
</div>

<style>
  p {
    min-height: 18px;
    overflow-wrap: anywhere;
  }
</style>
