<script lang="ts">
  import { extensionOf } from '@shared/base/names';
  import { SECTION_NAMES } from '@shared/chip/modes';
  import { CONVERT_KINDS, FORMATS } from '@shared/formats/formats';
  import { BIT_ORDERS } from '@shared/formats/rpd';
  import { converter } from './converter.svelte';

  const { setup } = $derived(converter);
  const kind = $derived(extensionOf(setup.output));
  const isWhole = $derived(kind === 'pof' || kind === 'map');

  function setKind(chosen: string): void {
    setup.output = `${setup.output.replace(/\.[^.]*$/, '')}.${chosen}`;
    if (isWhole) setup.section = null;
  }
</script>

<label>
  File type
  <select bind:value={() => kind, setKind}>
    {#each CONVERT_KINDS as value (value)}<option {value}>{FORMATS[value].title} (.{value})</option>{/each}
  </select>
</label>
<label>File name <input spellcheck="false" maxlength="200" bind:value={setup.output} /></label>
{#if !isWhole || setup.section}
  <label>
    Section
    <select bind:value={setup.section}>
      <option value={null}>All that the input holds</option>
      {#each SECTION_NAMES as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  </label>
{/if}
{#if kind === 'hex'}
  <label>
    Addresses count
    <select bind:value={setup.wordBytes}>
      <option value={1}>Bytes, as most tools do</option>
      <option value={4}>32-bit words, as Quartus's memory editor does</option>
    </select>
  </label>
{/if}
<span>Beside it</span>
<div class="row wrap">
  <label class="row"><input type="checkbox" bind:checked={setup.map} /> Memory map (.map)</label>
  <label class="row"><input type="checkbox" bind:checked={setup.rpd} /> Raw data (.rpd)</label>
</div>
{#if kind === 'rpd' || setup.rpd}
  <label>
    Write .rpd as
    <select bind:value={setup.bitOrder}>
      {#each BIT_ORDERS as order (order)}<option value={order}>{order} endian</option>{/each}
    </select>
  </label>
{/if}
