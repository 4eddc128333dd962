<script lang="ts">
  import type { CoreView } from '@shared/api/ip-core';
  import { grouped } from '@shared/base/figures';
  import Callout from '../../components/Callout.svelte';
  import Empty from '../../components/Empty.svelte';
  import Log from '../../components/Log.svelte';
  import { showNotice } from '../../state/notices.svelte';
  import { ipCore } from './ip-core.svelte';
  import { formatCycles } from './waveform/labels';
  import { viewport } from './waveform/viewport.svelte';

  const COMMANDS_KEPT = 200;
  const { core }: { core: CoreView } = $props();
  const { entered } = $derived(ipCore);
  let recalled = ipCore.entered.length;

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const command = ipCore.typed.trim();
    if (ipCore.busyRefusal) return showNotice(ipCore.busyRefusal);
    if (!command) return;
    if (entered.at(-1) !== command) ipCore.entered = [...entered, command].slice(-COMMANDS_KEPT);
    recalled = entered.length;
    ipCore.typed = '';
    await ipCore.execute(command);
  }

  function recall(event: KeyboardEvent): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step || recalled + step < 0 || recalled + step > entered.length) return;
    event.preventDefault();
    recalled += step;
    ipCore.typed = entered[recalled] ?? '';
  }
</script>

<section class="fill" aria-label="Console">
  <div class="toolbar slim">
    <h2>Console</h2>
    <span class="grow"></span>
    <span class="small muted clip">
      {core.isRunning ? 'Running: cycle' : 'Cycle'}
      {grouped(core.cycle)} · {formatCycles(core.cycle, core.setup.parameters.clockMHz)}
    </span>
  </div>
  <Log label="Log" newest={[core.log, ipCore.tab]}>
    <div class="lines">
      {#each core.log as { kind, cycle, line, text }, index (index)}
        <button
          class="plain cycle mono muted"
          tabindex="-1"
          title="Show this cycle on the waveform"
          onclick={() => viewport.goTo('A', cycle)}
        >
          {grouped(cycle)}
        </button>
        {#if kind === 'advice' || kind === 'error'}
          <Callout severity={kind === 'error' ? 'error' : 'warning'}>
            {line === null ? '' : `Line ${line}: `}{text}
          </Callout>
        {:else}
          <span class="mono {kind}">{text}</span>
        {/if}
      {/each}
    </div>
    {#if core.log.length === 0}
      <Empty>Type a command below, run the script, or open an example.</Empty>
    {/if}
  </Log>
  <form class="row" {onsubmit}>
    <input
      class="grow mono"
      aria-label="Command"
      placeholder="burst 0 2"
      spellcheck="false"
      autocomplete="off"
      bind:value={ipCore.typed}
      onkeydown={recall}
    />
  </form>
</section>

<style>
  section {
    container: console / inline-size;
  }
  .lines {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    align-items: baseline;
    gap: 1px 10px;
    padding: 4px 8px;
    overflow-wrap: anywhere;
  }
  .cycle {
    font-size: 11px;
    text-align: right;
  }
  .cycle:hover {
    text-decoration: underline;
  }
  /* After a reboot or an erase, the cycles would leave the text no room. */
  @container console (width < 220px) {
    .lines {
      grid-template-columns: minmax(0, 1fr);
    }
    .cycle {
      display: none;
    }
  }
  .command {
    color: var(--accent);
  }
  .result {
    padding-left: 2ch;
    white-space: pre-wrap;
  }
  form {
    padding: 4px 6px;
    border-top: 1px solid var(--line);
  }
</style>
