<script lang="ts">
  import Flame from '@lucide/svelte/icons/flame';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import type { ListedDevice } from '@shared/api/devices';
  import { grouped } from '@shared/base/figures';
  import { askFor } from '@shared/base/typed-number';
  import { QUANTITIES } from '@shared/features/endurance/quantities';
  import Button from '../../components/Button.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import { api } from '../../state/service.svelte';
  import CycleStatus from './CycleStatus.svelte';
  import { lab } from './lab.svelte';

  const SPEEDS = [10, 200, 2000, 10_000, null];

  const { device }: { device: ListedDevice } = $props();
  const isPaused = $derived(lab.progress?.state === 'paused');
  const idle = $derived(lab.isRunning ? null : 'Nothing is being cycled.');
  const refusal = $derived(
    lab.refusal ?? (Number.isNaN(lab.cycles) ? `How many cycles? ${askFor(QUANTITIES.cycles)}` : null),
  );

  function setSpeed(speed: number | null): void {
    lab.cyclesPerSecond = speed;
    void lab.pace();
  }
</script>

<section class="stack" aria-label="Cycling">
  <h2 class="ruled">Erase, program and verify</h2>
  <div class="form">
    <label>Cycles <NumberField quantity={QUANTITIES.cycles} bind:value={lab.cycles} /></label>
    <label>
      Speed
      <select bind:value={() => lab.cyclesPerSecond, setSpeed}>
        {#each SPEEDS as speed (speed)}
          <option value={speed}>
            {speed === null ? 'As fast as possible' : `${grouped(speed)} a second`}
          </option>
        {/each}
      </select>
    </label>
  </div>
  <label class="row">
    <input type="checkbox" bind:checked={lab.untilFailure} />End at the first failure
  </label>

  <div class="row">
    <Button kind="primary" icon={Flame} {refusal} onclick={() => lab.cycle(device)}>Cycle</Button>
    <Button icon={isPaused ? Play : Pause} refusal={idle} onclick={() => lab.pace(!isPaused)}>
      {isPaused ? 'Resume' : 'Pause'}
    </Button>
    <Button icon={Square} key="stop" refusal={idle} onclick={() => api.endurance.stop()}>Stop</Button>
  </div>
  {#if lab.progress && (lab.isRunning || lab.progress.device === device.name)}
    <CycleStatus progress={lab.progress} />
  {/if}
</section>
