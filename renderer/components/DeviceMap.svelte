<script lang="ts">
  import type { DeviceView } from '@shared/api/devices';
  import { sectionsOf } from '@shared/chip/modes';
  import { shell } from '../state/shell.svelte';
  import type { PageMarks } from './page-map';
  import PageMap from './PageMap.svelte';

  /** A device's pages, with `marks` on top of its own state. Each page opens in the Memory view. */
  const { device, marks, heat }: { device: DeviceView; marks?: Partial<PageMarks>; heat?: boolean } =
    $props();
  const { name, part, configuration } = $derived(device);
</script>

<PageMap
  {heat}
  label="{heat ? 'Erases of each page' : 'Pages'} of {name}"
  density={part.density}
  sections={sectionsOf(part, configuration.mode)}
  marks={{ ...device, ...marks }}
  onopen={(page) => shell.openPage(name, page)}
/>
