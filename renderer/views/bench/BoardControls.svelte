<script lang="ts">
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import type { BenchView } from '@shared/api/bench';
  import { DESK_FAULTS, DESK_FAULT_TEXTS } from '@shared/bench/faults';
  import Button from '../../components/Button.svelte';
  import { api } from '../../state/service.svelte';

  /** `guard` is for a dialog, which shows a refusal itself. */
  const {
    bench,
    guard = (change) => change(),
  }: { bench: BenchView; guard?: (change: () => unknown) => unknown } = $props();
  const { powered, faults } = $derived(bench);
</script>

<div class="power row">
  <button
    class="plain row"
    role="switch"
    aria-checked={powered}
    aria-label="Power"
    onclick={() => guard(() => api.bench.setPower(!powered))}
  >
    <span class="switch"></span>Power {powered ? 'on' : 'off'}
  </button>
  <Button
    kind="quiet"
    icon={RotateCw}
    label="Power cycle"
    onclick={() => guard(() => api.bench.cyclePower())}
  />
</div>
{#each DESK_FAULTS.filter((fault) => faults[fault]) as fault (fault)}
  {@const { title, cure } = DESK_FAULT_TEXTS[fault]}
  <p class="small">
    <span class="caution">{title}.</span>
    <button
      class="plain link"
      onclick={() => guard(() => api.bench.setFaults({ ...faults, [fault]: false }))}
    >
      {cure}
    </button>
  </p>
{/each}

<style>
  .power {
    justify-content: space-between;
    gap: 0;
    white-space: nowrap;
  }
  .switch {
    width: 26px;
    height: 15px;
    border-radius: 8px;
    background: radial-gradient(circle at 8px 50%, var(--surface) 5px, var(--muted) 5.7px);
  }
  [aria-checked='true'] .switch {
    background: radial-gradient(circle at 18px 50%, var(--surface) 5px, var(--good) 5.7px);
  }
</style>
