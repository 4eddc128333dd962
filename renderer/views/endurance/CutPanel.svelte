<script lang="ts" module>
  import { keptForm } from '../../state/forms.svelte';

  const form = keptForm('cut', { during: null, percent: 50, ramp: 0.02 });
</script>

<script lang="ts">
  import ZapOff from '@lucide/svelte/icons/zap-off';
  import type { ListedDevice } from '@shared/api/devices';
  import { geometryOf } from '@shared/chip/geometry';
  import { QUANTITIES } from '@shared/features/endurance/quantities';
  import { MAX_RAMP } from '@shared/features/endurance/supply-ramp';
  import Button from '../../components/Button.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import BasisTag from './BasisTag.svelte';
  import ExperimentOutcome from './ExperimentOutcome.svelte';
  import { lab, whileTrue } from './lab.svelte';

  const { device }: { device: ListedDevice } = $props();
  const firstPage = $derived(
    lab.extent === 'ufm'
      ? geometryOf(device.part.density).sectors[0].firstPage
      : lab.sectorOn(device).firstPage + (lab.extent === 'page' ? lab.pageOn(device) : 0),
  );
  let lastCut = $state<'erase' | 'program'>();
  // Half an erase of a blank page would show nothing.
  const during = $derived(form.during ?? lastCut ?? (device.programmed[firstPage] ? 'erase' : 'program'));
  const result = $derived(whileTrue(lab.cut, device));
  const { percent, ramp } = $derived(form);
  const refusal = $derived(lab.refusal ?? (ramp > 0 ? null : 'Give a supply ramp above 0 V/µs.'));

  function cut(): Promise<void> {
    lastCut = during;
    return lab.cutPower(device, { during, share: percent / 100, ramp });
  }
</script>

<section class="stack" aria-label="Power cut">
  <h2 class="ruled">Cut the power</h2>
  <div class="form">
    <label>
      During
      <select bind:value={() => during, (operation) => (form.during = operation)}>
        <option value="erase">an erase</option>
        <option value="program">a program</option>
      </select>
    </label>
    <label>
      {percent}% done <input type="range" aria-label="Percent done" step="5" bind:value={form.percent} />
    </label>
    <label>Ramp, V/µs <NumberField quantity={QUANTITIES.ramp} step={0.001} bind:value={form.ramp} /></label>
  </div>
  <div class="row">
    <Button icon={ZapOff} {refusal} onclick={cut}>Cut Power</Button>
    <span class="small muted">
      Ramp ≤ {MAX_RAMP[device.part.supply]} V/µs <BasisTag basis="specified" />
    </span>
  </div>
  {#if result}<ExperimentOutcome {result} />{/if}
</section>
