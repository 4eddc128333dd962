<script lang="ts">
  import type { JtagView } from '@shared/api/jtag';
  import { geometryOf, pageAt } from '@shared/chip/geometry';
  import DeviceMap from '../../components/DeviceMap.svelte';
  import DevicePanel from '../../components/DevicePanel.svelte';
  import { jtag } from './jtag.svelte';

  const MODES = { off: 'not in ISP mode', isp: 'in ISP mode', background: 'in real-time ISP' };
  const { view }: { view: JtagView } = $props();
  const tap = $derived(view.taps.at(jtag.index));
  const mode = $derived(tap?.mode ?? 'off');
  const busy = $derived(
    tap && mode !== 'off' ? [pageAt(geometryOf(tap.device.part.density), tap.address)] : [],
  );
</script>

<DevicePanel label="Flash under the cable" device={tap?.device}>
  {#snippet tags()}<span class="tag" class:caution={mode !== 'off'}>{MODES[mode]}</span>{/snippet}
  {#snippet body(device)}<DeviceMap {device} marks={{ busy }} />{/snippet}
</DevicePanel>
