<script lang="ts">
  import { grouped } from '@shared/base/figures';
  import type { DeviceView } from '@shared/chip/device-view';
  import { geometryOf, pageName } from '@shared/chip/geometry';
  import { conditionOf, erasesLeft, hottestPages } from '@shared/features/endurance/wear-figures';
  import { shell } from '../../state/shell.svelte';
  import BasisTag from './BasisTag.svelte';

  const { device }: { device: DeviceView } = $props();
  const pages = $derived(hottestPages(device, 5));
  const geometry = $derived(geometryOf(device.part.density));
</script>

{#if pages.length === 0}
  <p class="muted">No page has been erased yet. Press Cycle to watch some wear out.</p>
{:else}
  <table class="data" aria-label="Hottest pages">
    <thead>
      <tr>
        <th>Hottest pages</th>
        <th class="figure">Erases</th>
        <th class="figure">Rated erases left <BasisTag basis="extrapolated" /></th>
        <th>Condition</th>
      </tr>
    </thead>
    <tbody>
      {#each pages as page (page)}
        {@const isWornOut = device.wornOut.includes(page)}
        <tr>
          <td>
            <button class="plain link" onclick={() => shell.openPage(device.name, page)}>
              {pageName(geometry, page)}
            </button>
          </td>
          <td class="figure">{grouped(device.erases[page])}</td>
          <td class="figure">{grouped(erasesLeft(device.erases[page]))}</td>
          <td class:bad={isWornOut}>
            {conditionOf(device, page)}
            {#if isWornOut}<BasisTag basis="illustrative" />{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
