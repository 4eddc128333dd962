<script lang="ts">
  import type { BenchDevice, BenchView } from '@shared/api/bench';
  import { counted, formatHertz } from '@shared/base/figures';
  import { CABLE_CLOCKS, CABLE_NAMES } from '@shared/bench/cables';
  import { DESK_FAULTS, DESK_FAULT_TEXTS, type Faults } from '@shared/bench/faults';
  import { geometryOf, pageName } from '@shared/chip/geometry';
  import Button from '../../components/Button.svelte';
  import PageSelect from '../../components/PageSelect.svelte';
  import { ask } from '../../state/question.svelte';
  import { api } from '../../state/service.svelte';

  interface Props {
    bench: BenchView;
    device: BenchDevice | undefined;
    guard: (change: () => unknown) => Promise<unknown>;
  }

  const { bench, device, guard }: Props = $props();
  const { faults, powered } = $derived(bench);
  const geometry = $derived(device && geometryOf(device.part.density));
  let sector = $state('UFM0');
  let page = $state(0);

  /** The command line may have set a figure that is not among the usual ones. */
  const including = (usual: readonly number[], current?: number): number[] =>
    [...new Set([...usual, current ?? usual[0]])].sort((a, b) => a - b);
  const clocks = $derived(including(CABLE_CLOCKS[CABLE_NAMES[1]].slice(1), faults.noisyAboveHz));
  const shares = $derived(including([0.005, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99], faults.powerLossAt));

  const change = (changes: Faults): void => void guard(() => api.bench.setFaults({ ...faults, ...changes }));

  async function wearOut(name: string): Promise<void> {
    const text = `${sector} page ${page} of ${name} will fail every erase from now on. Nothing takes wear back.`;
    if (await ask({ title: 'Wear this page out?', text, yes: 'Wear Out' }))
      await guard(() => api.bench.wearOut(name, sector, page));
  }
</script>

<div class="stack" role="group" aria-label="Faults">
  <h3 class="ruled">Faults</h3>
  {#each DESK_FAULTS as fault (fault)}
    <label class="row">
      <input
        type="checkbox"
        bind:checked={() => faults[fault] ?? false, (isOn) => change({ [fault]: isOn })}
      />
      {DESK_FAULT_TEXTS[fault].title}
    </label>
  {/each}
  <label class="row">
    <input
      type="checkbox"
      bind:checked={() => !powered, (isOff) => void guard(() => api.bench.setPower(!isOff))}
    />
    The board has no power
  </label>
  <div class="form">
    <label>
      Noisy link
      <select
        bind:value={
          () => faults.noisyAboveHz ?? null, (hertz) => change({ noisyAboveHz: hertz ?? undefined })
        }
      >
        <option value={null}>Never</option>
        {#each clocks as hertz (hertz)}<option value={hertz}>Above {formatHertz(hertz)}</option>{/each}
      </select>
    </label>
    <label>
      Power loss
      <select
        bind:value={() => faults.powerLossAt ?? null, (share) => change({ powerLossAt: share ?? undefined })}
      >
        <option value={null}>Never</option>
        {#each shares as share (share)}
          <option value={share}>At {Number((share * 100).toFixed(4))}% of the next job</option>
        {/each}
      </select>
    </label>
  </div>
  <div><Button onclick={() => guard(() => api.bench.clearFaults())}>Clear Faults</Button></div>
  {#if device && geometry}
    <h3 class="ruled">Worn page</h3>
    <div class="row">
      <PageSelect
        sectors={geometry.sectors}
        bind:sector={() => sector, (name) => ([sector, page] = [name, 0])}
        bind:page
      />
      <Button onclick={() => wearOut(device.name)}>Wear Out…</Button>
    </div>
    <p class="small muted">
      {#if device.wornOut.length === 0}
        No page of {device.name} is worn out.
      {:else}
        {counted(device.wornOut.length, 'page')} worn out, starting with {pageName(
          geometry,
          device.wornOut[0],
        )}.
      {/if}
    </p>
  {/if}
</div>
