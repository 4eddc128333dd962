<script lang="ts">
  import type { DevicePages, Preview } from '@shared/api/programmer';
  import { counted } from '@shared/base/figures';
  import DeviceMap from '../../components/DeviceMap.svelte';
  import DevicePanel from '../../components/DevicePanel.svelte';
  import ImageStates from '../../components/ImageStates.svelte';
  import type { PageMarks } from '../../components/page-map';
  import { jtag } from '../jtag/jtag.svelte';
  import PreviewText from './PreviewText.svelte';
  import type { Programmer } from './programmer.svelte';

  const { programmer, preview }: { programmer: Programmer; preview: Preview } = $props();

  /** The job's own marks while its timing shows, and otherwise what Start would erase. */
  function marksOn(name: string): Partial<PageMarks> {
    const { isRunning, tab, job } = programmer;
    const pages = (marked?: DevicePages | null): number[] => (marked?.device === name ? marked.pages : []);
    if (isRunning || tab === 'Timing') return { busy: pages(job?.cursor), differing: pages(job?.differing) };
    return { toErase: preview.targets.find(({ device }) => device === name)?.erasedPages };
  }
</script>

<DevicePanel label="Flash" device={jtag.latest(programmer.device)}>
  {#snippet tags({ configuration, erases })}
    {#if configuration.secured}<span class="tag caution">security bit set</span>{/if}
    <span class="tag" title="On the most worn page">{counted(Math.max(...erases), 'erase')}</span>
  {/snippet}
  {#snippet body(device)}
    {@const images = programmer.bench?.chain.find(({ name }) => name === device.name)?.images}
    <PreviewText {programmer} {preview} device={device.name} />
    <DeviceMap {device} marks={marksOn(device.name)} />
    {#if images && !programmer.isRunning}<ImageStates {images} />{/if}
  {/snippet}
</DevicePanel>
