<script lang="ts">
  import type { DeviceView } from '@shared/chip/device-view';
  import { geometryOf } from '@shared/chip/geometry';
  import PageSelect from '../../components/PageSelect.svelte';
  import { lab } from './lab.svelte';

  const { device }: { device: DeviceView } = $props();
</script>

<div class="row">
  <select class="grow" aria-label="Work on" bind:value={lab.extent}>
    <option value="page">One page</option>
    <option value="sector">One sector</option>
    <option value="ufm">The whole UFM</option>
  </select>
  {#if lab.extent !== 'ufm'}
    <PageSelect
      sectors={geometryOf(device.part.density).sectors}
      bind:sector={() => lab.sectorOn(device).name, (name) => (lab.sector = name)}
      bind:page={
        () => (lab.extent === 'page' ? lab.pageOn(device) : undefined), (page) => (lab.page = page ?? 0)
      }
    />
  {/if}
</div>
