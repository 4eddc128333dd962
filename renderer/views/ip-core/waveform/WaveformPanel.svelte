<script lang="ts">
  import ArrowLeftToLine from '@lucide/svelte/icons/arrow-left-to-line';
  import ArrowRightToLine from '@lucide/svelte/icons/arrow-right-to-line';
  import Download from '@lucide/svelte/icons/download';
  import Maximize from '@lucide/svelte/icons/maximize';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { untrack } from 'svelte';
  import { counted, grouped } from '@shared/base/figures';
  import { valueAt } from '@shared/routes/avalon/waveform';
  import Button from '../../../components/Button.svelte';
  import Callout from '../../../components/Callout.svelte';
  import Empty from '../../../components/Empty.svelte';
  import { saveAs } from '../../../state/files';
  import { api } from '../../../state/service.svelte';
  import { ipCore } from '../ip-core.svelte';
  import { formatCycles, meaningOf, portLabel, valueLabel } from './labels';
  import { ROW_HEIGHT, RULER_HEIGHT } from './paint';
  import { isSignal } from './rows';
  import { viewport } from './viewport.svelte';
  import WaveformCanvas from './WaveformCanvas.svelte';

  const KEYS =
    'Click or ← → moves cursor A; with Shift, B; with Ctrl, to a change. ↑ ↓ selects a signal. Wheel or + − zooms; drag pans.';

  const { waveform, cursors } = $derived(viewport);
  const refusal = $derived(waveform.cycles === 0 ? 'Nothing has run yet.' : null);
  $effect(() => {
    void waveform;
    untrack(() => viewport.followRun());
  });
</script>

<section class="fill" aria-label="Waveform">
  <div class="toolbar slim">
    <h2 class="clip" title={ipCore.example?.summary}>{ipCore.example?.title ?? 'Waveform'}</h2>
    <Button kind="quiet" icon={ZoomIn} label="Zoom in" repeats {refusal} onclick={() => viewport.zoom(2)} />
    <Button
      kind="quiet"
      icon={ZoomOut}
      label="Zoom out"
      repeats
      {refusal}
      onclick={() => viewport.zoom(0.5)}
    />
    <Button
      kind="quiet"
      icon={Maximize}
      label="Show the whole run"
      {refusal}
      onclick={() => viewport.fit()}
    />
    <Button
      kind="quiet"
      icon={ArrowLeftToLine}
      label="Previous change"
      repeats
      {refusal}
      onclick={() => viewport.goToChange('A', -1)}
    />
    <Button
      kind="quiet"
      icon={ArrowRightToLine}
      label="Next change"
      repeats
      {refusal}
      onclick={() => viewport.goToChange('A', 1)}
    />
    <label class="row"><input type="checkbox" bind:checked={viewport.isFolded} />Fold waits</label>
    <span class="grow"></span>
    {#if ipCore.busyRefusal}
      <span class="small muted clip">Redrawn when the run ends.</span>
    {:else if !refusal}
      <output class="small" aria-label="Cursors">
        <b class="bad">A</b>
        {grouped(cursors.A)}
        {#if cursors.B === null}
          · {formatCycles(cursors.A, waveform.clockMHz)}
        {:else}
          {@const between = Math.abs(cursors.B - cursors.A)}
          <b>B</b>
          {grouped(cursors.B)} <b>Between</b>
          {counted(between, 'cycle')} · {formatCycles(between, waveform.clockMHz)}
        {/if}
      </output>
    {/if}
    <Button
      icon={Download}
      refusal={ipCore.busyRefusal ?? refusal}
      onclick={async () => saveAs(await api.ipCore.vcd())}
    >
      Export VCD…
    </Button>
  </div>
  {#if waveform.cutOffAt !== null}
    <Callout severity="warning">
      The waveform is full, and ends at cycle {grouped(waveform.cutOffAt)}. Generate the core again to start a
      new one.
    </Callout>
  {/if}
  {#if refusal}
    <Empty>
      {ipCore.busyRefusal
        ? 'The waveform appears when the run ends.'
        : 'Every signal of the core appears here once a command has run.'}
    </Empty>
  {:else}
    <div class="traces grow scroll">
      <table class="mono" aria-label="Values at cursor A" style:line-height="{ROW_HEIGHT}px">
        <thead class="muted">
          <tr style:height="{RULER_HEIGHT}px"><th>Signal</th><td>At A, hex</td></tr>
        </thead>
        <tbody>
          <tr><th scope="row">clock</th><td class="muted">{waveform.clockMHz} MHz</td></tr>
          {#each viewport.rows as row (isSignal(row) ? row.name : row)}
            {#if isSignal(row)}
              {@const value = valueAt(row, cursors.A)}
              <tr
                class:selected={row === viewport.selected}
                aria-current={row === viewport.selected}
                onclick={() => (viewport.selectedName = row.name)}
              >
                <th scope="row">{portLabel(row)}</th>
                <td title={meaningOf(row, value)}>{valueLabel(row, value)}</td>
              </tr>
            {:else}
              <tr><td class="core" colspan="2">{row}</td></tr>
            {/if}
          {/each}
        </tbody>
      </table>
      <WaveformCanvas />
    </div>
    <div class="foot row">
      <span class="grow clip small muted" title={KEYS}>{KEYS}</span>
      {#if viewport.lastStart > 0.01}
        <input
          type="range"
          aria-label="Pan"
          min="0"
          max={viewport.lastStart}
          step="any"
          bind:value={() => viewport.start, (start) => viewport.panTo(start)}
        />
      {/if}
    </div>
  {/if}
</section>

<style>
  .toolbar {
    gap: 4px;
  }
  h2,
  output {
    margin-right: 8px;
  }
  label,
  output {
    gap: 5px;
    margin-left: 6px;
    white-space: nowrap;
  }
  output b {
    margin-left: 8px;
  }
  .traces {
    display: flex;
    align-items: flex-start;
  }
  table {
    flex: none;
    border-right: 1px solid var(--line);
    border-spacing: 0;
    font-size: 11px;
    white-space: nowrap;
    cursor: default;
  }
  th,
  td {
    padding: 0 6px 0 10px;
    font-weight: 400;
    text-align: left;
  }
  td {
    text-align: right;
  }
  .core {
    background: var(--chrome);
    font-weight: 650;
    text-align: left;
  }
  .foot {
    padding: 0 10px;
    border-top: 1px solid var(--line);
  }
  .foot input {
    width: 280px;
    height: 16px;
    margin: 0;
    padding: 0;
  }
</style>
