<script lang="ts">
  import type { CoreView } from '@shared/api/ip-core';
  import { parsePart } from '@shared/chip/part';
  import Dialog from '../../components/Dialog.svelte';
  import PartFields from '../../components/PartFields.svelte';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import { ipCore } from './ip-core.svelte';

  const { core }: { core: CoreView } = $props();
  const devices = new Live(() => api.devices.list());
  const { target } = $derived(core.setup);
  const current = $derived('device' in target ? `device:${target.device}` : 'scratch');
  const isGone = $derived('device' in target && devices.value?.every(({ name }) => name !== target.device));
  let scratchPart = $state<string | null>(null);

  async function choose({ currentTarget: select }: { currentTarget: HTMLSelectElement }): Promise<void> {
    const device = devices.value?.find(({ name }) => select.value === `device:${name}`);
    select.value = current;
    if (!device) scratchPart = core.part.code;
    else await ipCore.moveTo({ device: device.name });
  }

  function makeScratch(): Promise<void> {
    return ipCore.moveTo({ scratchPart: parsePart(scratchPart ?? '').code });
  }
</script>

<span class="small clip {isGone ? 'caution' : 'muted'}">
  {#if isGone}
    This device was deleted. Choose another.
  {:else}
    {'device' in target ? 'Erases and writes change this device.' : 'Nothing is kept.'}
  {/if}
</span>
<select
  aria-label="Target"
  value={current}
  disabled={core.isRunning}
  title={ipCore.busyRefusal}
  onchange={choose}
>
  {#each devices.value ?? [] as { name, part } (name)}
    <option value="device:{name}">{name} ({part.density})</option>
  {/each}
  {#if isGone || current === 'scratch'}
    <option value={current}>{'device' in target ? target.device : `Scratch ${core.part.code}`}</option>
  {/if}
  <option value="new">New scratch chip…</option>
</select>

{#if scratchPart !== null}
  <Dialog
    title="New Scratch Chip"
    action={{ label: 'Create', run: makeScratch }}
    onclose={() => (scratchPart = null)}
  >
    <p class="muted">
      A blank chip that stays out of the library. It lasts until the next core is generated.
    </p>
    <div class="form"><PartFields bind:code={scratchPart} /></div>
  </Dialog>
{/if}

<style>
  select {
    max-width: 280px;
  }
</style>
