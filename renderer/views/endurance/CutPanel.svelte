<script lang="ts">
  import ZapOff from '@lucide/svelte/icons/zap-off';
  import type { DeviceView } from '@shared/chip/device-view';
  import { geometryOf } from '@shared/chip/geometry';
  import { QUANTITIES } from '@shared/features/endurance/quantities';
  import { MAX_RAMP } from '@shared/features/endurance/supply-ramp';
  import Button from '../../components/Button.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import BasisTag from './BasisTag.svelte';
  import ExperimentOutcome from './ExperimentOutcome.svelte';
  import { lab } from './lab.svelte';

  const { device }: { device: DeviceView } = $props();
  const firstPage = $derived(
    lab.extent === 'ufm'
      ? geometryOf(device.part.density).sectors[0].firstPage
      : lab.sectorOn(device).firstPage + (lab.extent === 'page' ? lab.pageOn(device) : 0),
  );
  let chosen = $state<'erase' | 'program'>();
  // Half an erase of a blank page would show nothing.
  const during = $derived(chosen ?? (device.programmed[firstPage] ? 'erase' : 'program'));
  let percent = $state(50);
  let ramp = $state(0.02);
  const refusal = $derived(lab.refusal ?? (ramp > 0 ? null : 'Give a supply ramp above 0 V/µs.'));

  function cut(): Promise<void> {
    chosen = during;
    return lab.cutPower(device, { during, share: percent / 100, ramp });
  }
</script>

<section class="stack" aria-label="Power cut">
  <h2 class="ruled">Cut the power</h2>
  <div class="form">
    <label>
      During
      <select bind:value={() => during, (operation) => (chosen = operation)}>
        <option value="erase">an erase</option>
        <option value="program">a program</option>
      </select>
    </label>
    <label>
      {percent}% done <input type="range" aria-label="Percent done" step="5" bind:value={percent} />
    </label>
    <label>Ramp, V/µs <NumberField quantity={QUANTITIES.ramp} step={0.001} bind:value={ramp} /></label>
  </div>
  <div class="row">
    <Button icon={ZapOff} {refusal} onclick={cut}>Cut Power</Button>
    <span class="small muted">
      Ramp ≤ {MAX_RAMP[device.part.supply]} V/µs <BasisTag basis="specified" />
    </span>
  </div>
  {#if lab.cut?.device === device.name}<ExperimentOutcome result={lab.cut} />{/if}
</section>
