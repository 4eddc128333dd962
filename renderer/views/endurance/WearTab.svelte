<script lang="ts">
  import type { ListedDevice } from '@shared/api/devices';
  import { describeLife, PLOTTED_JOBS } from '@shared/features/endurance/wear-figures';
  import { histogramPlot, historyPlot } from '@shared/features/endurance/wear-plots';
  import DeviceMap from '../../components/DeviceMap.svelte';
  import PlotView from '../../components/PlotView.svelte';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import BasisTag from './BasisTag.svelte';
  import CutPanel from './CutPanel.svelte';
  import CyclePanel from './CyclePanel.svelte';
  import HeatLegend from './HeatLegend.svelte';
  import HottestPages from './HottestPages.svelte';
  import LabLayout from './LabLayout.svelte';
  import ScopeFields from './ScopeFields.svelte';

  const { device }: { device: ListedDevice } = $props();
  const { name, erases } = $derived(device);
  const history = new Live(() => api.devices.history(name, PLOTTED_JOBS), { quiet: true });
</script>

<LabLayout>
  <p><b>{describeLife(erases)}</b> <BasisTag basis="extrapolated" /></p>
  <section class="stack" aria-label="Heat map">
    <DeviceMap heat {device} />
    <HeatLegend />
  </section>
  <div class="plots">
    <section aria-label="Histogram">
      <h2>Pages by wear <BasisTag basis="extrapolated" /></h2>
      <PlotView draw={(width) => histogramPlot(erases, width)} />
    </section>
    <section aria-label="History">
      <h2>Wear over its history <BasisTag basis="extrapolated" /></h2>
      <PlotView draw={(width) => historyPlot(history.value ?? [], Math.max(...erases), width)} />
    </section>
  </div>
  <HottestPages {device} />

  {#snippet controls()}
    <section class="stack" aria-label="Scope">
      <h2 class="ruled">Pages to cycle or cut</h2>
      <ScopeFields {device} />
    </section>
    <CyclePanel {device} />
    <CutPanel {device} />
  {/snippet}
</LabLayout>

<style>
  .plots {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 4fr);
    gap: 12px;
  }
</style>
