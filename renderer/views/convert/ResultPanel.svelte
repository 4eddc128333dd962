<script lang="ts">
  import { sizeOf } from '@shared/chip/geometry';
  import { parsePart } from '@shared/chip/part';
  import type { ConvertPreview } from '@shared/api/convert';
  import { formatBytes, hex } from '@shared/base/figures';
  import { MODE_TITLES } from '@shared/chip/modes';
  import { UNTRIED_NOTE } from '@shared/features/convert/convert';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import ImageStates from '../../components/ImageStates.svelte';
  import PageMap from '../../components/PageMap.svelte';
  import { converter } from './converter.svelte';

  const { preview }: { preview: ConvertPreview } = $props();
  const { flash, outputs, warnings } = $derived(preview);
</script>

{#if flash}
  <div class="row">
    <h2 class="mono">{flash.part}</h2>
    {#if flash.practiceReason}<span class="tag">practice only</span>{/if}
    <span class="grow"></span>
    <span>Checksum <span class="mono">{hex(flash.checksum)}</span></span>
  </div>
  <p class="muted">{flash.modes.map((mode) => MODE_TITLES[mode]).join(', or ')}</p>
  <table class="data" aria-label="Sections">
    <thead>
      <tr>
        <th>Section</th>
        <th>From</th>
        <th class="figure">Start</th>
        <th class="figure">Used</th>
        <th class="figure">Size</th>
      </tr>
    </thead>
    <tbody>
      {#each flash.sections as section (section.name)}
        {@const { name, origin, start, usedBytes } = section}
        <tr>
          <th scope="row">{name}</th>
          <td class="origin">{origin}</td>
          <td class="figure">{hex(start * 4, 6)}</td>
          <td class="figure">{formatBytes(usedBytes)}</td>
          <td class="figure">{formatBytes(sizeOf(section) * 4)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <div>
    <PageMap
      label="Pages of the result"
      part={parsePart(flash.part)}
      sections={flash.sections}
      marks={{ programmed: flash.programmedPages }}
    />
  </div>
  <ImageStates images={flash.images} />
  {#if flash.practiceReason}<Callout severity="warning">{flash.practiceReason}</Callout>{/if}
  <Callout>{UNTRIED_NOTE}</Callout>
{:else if preview.loadsSram}
  <p>An SVF from a .sof loads the design into the SRAM, where it runs until the power goes.</p>
{:else}
  <p>The contents change only their format. Give a part to fit them to a section of its flash.</p>
{/if}
{#each warnings as warning (warning)}<Callout severity="warning">{warning}</Callout>{/each}
{#if outputs.length > 1}
  <p>Generate saves these {outputs.length} files as one .zip. Or save any one alone:</p>
  <div class="row wrap">
    {#each outputs as name (name)}<Button onclick={() => converter.generate(name)}>{name}</Button>{/each}
  </div>
{:else}
  <p>Generate saves <strong>{outputs[0]}</strong>.</p>
{/if}

<style>
  .origin {
    overflow-wrap: anywhere;
  }
</style>
