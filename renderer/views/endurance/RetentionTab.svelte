<script lang="ts">
  import ThermometerSun from '@lucide/svelte/icons/thermometer-sun';
  import type { ListedDevice } from '@shared/api/devices';
  import { grouped } from '@shared/base/figures';
  import {
    formatRetention,
    MAX_BAKE_YEARS,
    MAX_CELSIUS,
    MIN_CELSIUS,
    retentionAt,
  } from '@shared/chip/flash/retention';
  import { QUANTITIES } from '@shared/features/endurance/quantities';
  import { PLOTTED_CELSIUS, retentionPlot } from '@shared/features/endurance/retention-plot';
  import Button from '../../components/Button.svelte';
  import DeviceMap from '../../components/DeviceMap.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import PlotView from '../../components/PlotView.svelte';
  import BasisTag from './BasisTag.svelte';
  import ExperimentOutcome from './ExperimentOutcome.svelte';
  import LabLayout from './LabLayout.svelte';
  import { lab, whileTrue } from './lab.svelte';

  const CELSIUS_HINT = `Give a temperature from ${MIN_CELSIUS} to ${MAX_CELSIUS} °C.`;

  const { device }: { device: ListedDevice | undefined } = $props();
  const isTemperature = $derived(!Number.isNaN(lab.celsius));
  const baked = $derived(whileTrue(lab.baked, device));
  const refusal = $derived.by(() => {
    if (!device) return 'The library has no device to bake. Add one to the bench.';
    if (!isTemperature) return CELSIUS_HINT;
    if (lab.years > 0) return lab.refusal;
    return `Give more than 0 and at most ${grouped(MAX_BAKE_YEARS)} years.`;
  });
</script>

<LabLayout>
  <h2>How long data lasts, after the rated cycles</h2>
  <PlotView draw={(width) => retentionPlot(width, isTemperature ? lab.celsius : undefined)} />
  <p class="muted">
    The guide gives only the two points. The curve is the Arrhenius law through them; as they are round
    guarantees and not measurements, trust it less the further it runs.
  </p>
  {#if device}
    <h2>Pages of {device.name}{baked ? ', after the bake' : ''}</h2>
    <DeviceMap {device} marks={{ differing: baked?.fadedPages }} />
  {/if}

  {#snippet controls()}
    <section class="stack" aria-label="Temperature">
      <h2 class="ruled">Temperature</h2>
      <div class="row">
        <input
          class="grow"
          type="range"
          aria-label="Temperature on the curve"
          min={PLOTTED_CELSIUS.from}
          max={PLOTTED_CELSIUS.to}
          value={lab.celsius}
          oninput={({ currentTarget }) => (lab.celsius = currentTarget.valueAsNumber)}
        />
        <NumberField
          label="Degrees Celsius"
          quantity={QUANTITIES.celsius}
          width={72}
          bind:value={lab.celsius}
        /> °C
      </div>
      <p role="status">
        {#if isTemperature}
          {@const { years, standing } = retentionAt(lab.celsius)}
          At {lab.celsius} °C data lasts <b>{formatRetention(years)}</b>. <BasisTag basis={standing} />
        {:else}
          {CELSIUS_HINT}
        {/if}
      </p>
    </section>
    <section class="stack" aria-label="Bake">
      <h2 class="ruled">Bake the device at that temperature</h2>
      <div class="row">
        <label class="row grow">
          Years <NumberField quantity={QUANTITIES.years} bind:value={lab.years} />
        </label>
        <Button kind="primary" icon={ThermometerSun} {refusal} onclick={() => device && lab.bake(device)}>
          Bake and Verify
        </Button>
      </div>
      <p class="muted">
        Past its retention a page's zeros fade to ones, and sooner if it is worn beyond the rating. Bakes add
        up until the page is erased. <BasisTag basis="illustrative" />
      </p>
      {#if device && !device.programmed.includes(true)}
        <p class="caution">{device.name} is blank, so it has nothing to lose. Program it first.</p>
      {/if}
      {#if baked}
        <ExperimentOutcome
          result={baked}
          pages={baked.fadedPages}
          firstJobId={baked.firstJobId}
          isSound={baked.verified}
        />
      {/if}
    </section>
  {/snippet}
</LabLayout>
