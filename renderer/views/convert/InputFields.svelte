<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { FlashPreview } from '@shared/api/convert';
  import { extensionOf } from '@shared/base/names';
  import { MODE_TITLES, MODES } from '@shared/chip/modes';
  import { SLOTS, type Slot } from '@shared/features/convert/convert-setup';
  import { CONTENT_KINDS, listExtensions } from '@shared/formats/formats';
  import { BIT_ORDERS } from '@shared/formats/rpd';
  import Button from '../../components/Button.svelte';
  import PartFields from '../../components/PartFields.svelte';
  import { converter } from './converter.svelte';

  const HINTS: Record<Slot, string> = {
    input: 'A .pof, a .sof or a memory file',
    CFM0: 'The first image: .rpd, .pof or .sof',
    CFM1: 'The second image, for dual boot',
    UFM: `New contents: ${listExtensions(CONTENT_KINDS)}`,
  };

  const { flash }: { flash?: FlashPreview | null } = $props();
  const { setup, missing } = $derived(converter);
  const reads = (extension: string, slots: readonly Slot[]): boolean =>
    slots.some((slot) => extensionOf(setup.files[slot]?.name ?? '') === extension);
  const namesPart = $derived(['pof', 'sof'].some((extension) => reads(extension, ['input', 'CFM0'])));
</script>

{#each SLOTS as slot (slot)}
  {@const file = setup.files[slot]}
  <span>{slot === 'input' ? 'Start from' : slot}</span>
  <div class="row">
    <Button label="Choose {slot} file" onclick={() => converter.choose(slot)}>Choose…</Button>
    {#if file}
      <span class="grow clip" title={file.path}>{file.name}</span>
    {:else if missing[slot]}
      <span class="grow clip bad" title={missing[slot]}>Not found: {missing[slot]}</span>
    {:else}
      <span class="grow small muted">{HINTS[slot]}</span>
    {/if}
    {#if file || missing[slot]}
      <Button
        kind="quiet"
        icon={X}
        label="Remove {slot} file"
        onclick={() => converter.setFile(slot, null)}
      />
    {/if}
  </div>
{/each}
{#if reads('rpd', SLOTS)}
  <label>
    Read .rpd as
    <select bind:value={setup.inputBitOrder}>
      <option value={null}>The file shows, or else little endian</option>
      {#each BIT_ORDERS as order (order)}<option value={order}>{order} endian</option>{/each}
    </select>
  </label>
{/if}
{#if namesPart && flash && setup.part === ''}
  <span>Part</span>
  <span><span class="mono">{flash.part}</span> <span class="small muted">from the file</span></span>
{:else}
  <PartFields bind:code={setup.part} />
{/if}
<label>
  Configuration mode
  <select bind:value={setup.mode}>
    <option value={null}>Automatic</option>
    {#each MODES as mode (mode)}<option value={mode}>{MODE_TITLES[mode]}</option>{/each}
  </select>
</label>
