<script lang="ts">
  import Empty from '../../../components/Empty.svelte';
  import Tabs from '../../../components/Tabs.svelte';
  import { Live } from '../../../state/live.svelte';
  import { api } from '../../../state/service.svelte';
  import CutsPanel from './CutsPanel.svelte';
  import StepsPanel from './StepsPanel.svelte';
  import { isOfOrder, likeliestDevice, PANELS, update } from './update.svelte';
  import UpdateFields from './UpdateFields.svelte';
  import UpdateScript from './UpdateScript.svelte';
  import UpdateToolbar from './UpdateToolbar.svelte';

  const library = new Live(() => Promise.all([api.devices.list(), api.bench.view()]));
  const devices = $derived(library.value?.[0] ?? []);
  const chain = $derived(library.value?.[1].chain.map(({ name }) => name) ?? []);
  const device = $derived(
    update.deviceId === null
      ? likeliestDevice(devices, chain)
      : devices.find(({ id }) => id === update.deviceId),
  );
  const order = $derived(device ? update.orderFor(device.id) : null);
  const planned = new Live(() => (order ? api.update.preview(order) : undefined), { quiet: true });
  const preview = $derived(planned.value);
  const noDevice = $derived(
    devices.length > 0 ? 'That device was deleted. Choose another.' : 'There is no device. Make one first.',
  );
  const refusal = $derived(device ? (preview?.refusal ?? planned.problem) : noDevice);

  const { view } = $derived(update);
  const ownUpdate = $derived(view.update && isOfOrder(view.update, order) ? view.update : null);
  // An update can leave a board with which none can be planned.
  const script = $derived(preview?.script ?? ownUpdate?.script);

  void update.refresh();
</script>

<!-- The image may have been built anew meanwhile. -->
<svelte:window onfocus={() => planned.refresh()} />

{#if library.value}
  <section class="fill" aria-label="Update">
    <UpdateToolbar {order} {refusal} />
    <div class="columns grow">
      <UpdateFields {devices} {device} {preview} {refusal} />
      <div class="results fill">
        <div class="toolbar slim"><Tabs label="Result" options={PANELS} bind:value={update.panel} /></div>
        {#if update.panel === 'Steps'}
          <StepsPanel {preview} isPlanned={!ownUpdate} />
        {:else if update.panel === 'Power Cuts'}
          <CutsPanel />
        {:else if script && device}
          <UpdateScript {script} device={device.name} />
        {:else}
          <Empty>The bus script of the update appears here once nothing stands in the way of Start.</Empty>
        {/if}
      </div>
    </div>
  </section>
{/if}

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / 350px minmax(0, 1fr);
  }
  .results {
    border-left: 1px solid var(--line);
  }
  @container view (width < 1000px) {
    .columns {
      grid-template-columns: 270px minmax(0, 1fr);
    }
  }
</style>
