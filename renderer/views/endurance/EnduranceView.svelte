<script lang="ts">
  import { untrack } from 'svelte';
  import NoDevice from '../../components/NoDevice.svelte';
  import ReportButtons from '../../components/ReportButtons.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import ViewBar from '../../components/ViewBar.svelte';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import { exportReport } from './export-report';
  import { TABS, lab } from './lab.svelte';
  import RetentionTab from './RetentionTab.svelte';
  import RaceTab from './schemes/RaceTab.svelte';
  import SweepTab from './schemes/SweepTab.svelte';
  import WearTab from './WearTab.svelte';

  const listing = new Live(() => Promise.all([api.devices.list(), api.bench.view()]));
  const devices = $derived(listing.value?.[0] ?? []);
  const device = $derived(lab.deviceAmong(devices, listing.value?.[1].chain.at(0)?.name));

  function choose(name: string): void {
    const chosen = devices.find((each) => each.name === name);
    if (chosen) lab.choose(chosen.id);
  }

  $effect(() => {
    if (listing.value) untrack(() => lab.catchUp());
  });
</script>

<section class="fill" aria-label="Endurance">
  <ViewBar title="Endurance">
    <Tabs label="Experiment" options={TABS} bind:value={lab.tab} />
    <span class="grow"></span>
    {#if device && (lab.tab === 'Wear' || lab.tab === 'Retention')}
      <select aria-label="Device" bind:value={() => device.name, choose}>
        {#each devices as { id, name } (id)}<option value={name}>{name}</option>{/each}
      </select>
      <label
        class="row copy"
        title="The first experiment makes a lab copy with the same wear and fate. Later ones go on with it."
      >
        <input
          type="checkbox"
          bind:checked={() => lab.copies(device), (wanted) => lab.wantCopies(wanted)}
        />On a copy
      </label>
    {/if}
    {#snippet actions()}<ReportButtons onexport={(format) => exportReport(device, format)} />{/snippet}
  </ViewBar>
  <div class="grow fill surface">
    {#if lab.tab === 'Race'}
      <RaceTab />
    {:else if lab.tab === 'Power Cuts'}
      <SweepTab />
    {:else if lab.tab === 'Retention'}
      <RetentionTab {device} />
    {:else if device}
      <WearTab {device} />
    {:else if listing.value}
      <NoDevice text="The library has no device to wear out." />
    {/if}
  </div>
</section>

<style>
  select {
    max-width: 260px;
  }
  .copy {
    gap: 5px;
    margin-right: 8px;
    white-space: nowrap;
  }
</style>
