<script lang="ts">
  import type { DualView } from '@shared/api/ip-core';
  import { hex } from '@shared/base/figures';
  import { describeDualWord, DUAL_REGISTER_TITLES, OFFSET } from '@shared/routes/avalon/dual/registers';
  import { ipCore } from '../ip-core.svelte';
  import { formatCycles } from '../waveform/labels';

  const FETCH_ALL = `dual poll\ndual write ${OFFSET.fetch} 0xF\ndual poll`;

  const { dual, clockMHz }: { dual: DualView; clockMHz: number } = $props();
  const left = $derived(dual.watchdogCyclesLeft);
</script>

<table class="small" aria-label="Dual Configuration registers">
  <tbody>
    <tr>
      <th scope="row">Watchdog</th>
      <td>{left === null ? 'not counting' : `${formatCycles(left, clockMHz)} left`}</td>
    </tr>
    <tr>
      <th scope="row"><code>{OFFSET.busy}</code> {DUAL_REGISTER_TITLES[OFFSET.busy]}</th>
      <td>
        <span class:caution={dual.isBusy}>{describeDualWord(OFFSET.busy, Number(dual.isBusy))}</span>
        {#if dual.isConfigured && !ipCore.busyRefusal}
          <button class="plain link" title={FETCH_ALL} onclick={() => ipCore.execute(FETCH_ALL)}>
            Fetch 4 to 7
          </button>
        {/if}
      </td>
    </tr>
    {#each dual.copies as { offset, copy, inCircuitry } (offset)}
      {@const present = describeDualWord(offset, inCircuitry)}
      <tr>
        <th scope="row"><code>{offset}</code> {DUAL_REGISTER_TITLES[offset]}</th>
        <td>
          {#if copy === null}
            <span class="muted" title="It reads 0. A fetch would find: {present}">not fetched, reads 0</span>
          {:else}
            <code>{hex(copy, 1)}</code>
            {describeDualWord(offset, copy)}
            {#if copy !== inCircuitry}<p class="caution">Stale. Now: {present}</p>{/if}
          {/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    flex: none;
    width: 100%;
    border-collapse: collapse;
    line-height: 15px;
  }
  tr {
    border-top: 1px solid var(--line);
    vertical-align: baseline;
  }
  th {
    width: 1px;
    padding: 2px 6px 2px 8px;
    font-weight: 500;
    text-align: left;
    white-space: nowrap;
  }
  td {
    padding: 2px 8px 2px 0;
  }
  code {
    font-size: 11px;
  }
  button {
    float: right;
  }
</style>
