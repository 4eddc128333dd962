<script lang="ts">
  import { formatHertz } from '@shared/base/figures';
  import { CABLE_CLOCKS, CABLE_NAMES } from '@shared/bench/cables';
  import { UNPLUGGED } from '@shared/bench/link';
  import { TIMINGS, WORD_PROGRAM_SECONDS } from '@shared/chip/timing';
  import type { ProgrammerSettings } from '@shared/routes/programmer/setup';
  import Dialog from '../../components/Dialog.svelte';
  import { api } from '../../state/service.svelte';

  const {
    settings,
    isUnplugged,
    onclose,
  }: { settings: ProgrammerSettings; isUnplugged: boolean; onclose: () => void } = $props();
  const cables = $derived(isUnplugged ? [] : CABLE_NAMES);
  const { configure } = api.programmer;
  const clocks = $derived(settings.cable && !isUnplugged ? CABLE_CLOCKS[settings.cable] : [settings.tckHz]);
  const TIMING_NOTES = {
    min: 'the fastest chip',
    typical: 'a typical chip',
    max: 'the worst case, as Quartus waits',
  };
</script>

<Dialog title="Hardware Setup" width={540} {onclose}>
  <div class="form">
    <label>
      Currently selected hardware
      <select
        bind:value={
          () => (isUnplugged ? null : settings.cable),
          (cable) => void configure({ cable, ...(cable && { tckHz: CABLE_CLOCKS[cable][0] }) })
        }
      >
        <option value={null}>No Hardware</option>
        {#each cables as cable (cable)}<option value={cable}>{cable}</option>{/each}
      </select>
    </label>
    <label>
      Hardware frequency (TCK)
      <select
        disabled={clocks.length === 1}
        title={clocks.length === 1
          ? 'Only the USB-Blaster II can change its clock. Choose that one above.'
          : undefined}
        bind:value={() => settings.tckHz, (tckHz) => void configure({ tckHz })}
      >
        {#each clocks as hertz (hertz)}<option value={hertz}>{formatHertz(hertz)}</option>{/each}
      </select>
    </label>
    <label>
      Wait for each word
      <select bind:value={() => settings.timing, (timing) => void configure({ timing })}>
        {#each TIMINGS as timing (timing)}
          <option value={timing}>
            {Math.round(WORD_PROGRAM_SECONDS[timing] * 1e6)} µs: {TIMING_NOTES[timing]}
          </option>
        {/each}
      </select>
    </label>
  </div>
  <table class="data" aria-label="Available hardware">
    <thead><tr><th>Available hardware</th><th>Server</th><th>TCK</th></tr></thead>
    <tbody>
      {#each cables as cable (cable)}
        {@const offered = CABLE_CLOCKS[cable].map(formatHertz)}
        <tr class:selected={cable === settings.cable}>
          <td>{cable}</td>
          <td>Local</td>
          <td>{offered.length > 1 ? `${offered.at(-1)} to ${offered[0]}` : `${offered[0]}, fixed`}</td>
        </tr>
      {:else}
        <tr><td colspan="3" class="muted">{UNPLUGGED}</td></tr>
      {/each}
    </tbody>
  </table>
  <p class="small muted">The three waits are specified by the vendor's guide. Quartus has no such setting.</p>
</Dialog>
