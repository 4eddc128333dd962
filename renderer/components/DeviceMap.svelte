<script lang="ts">
  import type { DeviceView } from '@shared/chip/device-view';
  import { sectionsOf } from '@shared/chip/modes';
  import { shell } from '../state/shell.svelte';
  import PageMap from './PageMap.svelte';
  import type { PageMarks } from './page-map';

  /** A device's pages, with `marks` on top of its own state. Each page opens in the Memory view. */
  const { device, marks, heat }: { device: DeviceView; marks?: Partial<PageMarks>; heat?: boolean } =
    $props();
  const { name, part, configuration } = $derived(device);
</script>

<PageMap
  {heat}
  label="{heat ? 'Erases of each page' : 'Pages'} of {name}"
  {part}
  sections={sectionsOf(part, configuration.mode)}
  marks={{ ...device, ...marks }}
  onopen={(page) => shell.openPage(name, page)}
/>
