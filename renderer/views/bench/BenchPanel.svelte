<script lang="ts">
  import Settings2 from '@lucide/svelte/icons/settings-2';
  import Zap from '@lucide/svelte/icons/zap';
  import { passedOverLines, runningText, waitingText } from '@shared/bench/boot-text';
  import { noiseText, powerLossText } from '@shared/bench/faults';
  import Button from '../../components/Button.svelte';
  import { Live } from '../../state/live.svelte';
  import { practice } from '../../state/practice.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';
  import BoardControls from './BoardControls.svelte';
  import BoardDialog from './BoardDialog.svelte';
  import BoardPicture from './BoardPicture.svelte';

  const live = new Live(() => api.bench.view());
  /** Set while the board dialog is open: the place on the chain of the device that it shows. */
  let boardIndex = $state<number | null>(null);
</script>

{#if live.value}
  {@const bench = live.value}
  {@const { noisyAboveHz, powerLossAt } = bench.faults}
  <section class="stack padded" class:scratch={practice.isUnderWay} aria-label="Bench">
    <h2>{practice.isUnderWay ? 'Scratch bench' : 'Bench'}</h2>
    <BoardPicture {bench} device={bench.chain.at(0)} />
    <BoardControls {bench} />
    {#if noisyAboveHz !== undefined}<p class="small caution">{noiseText(noisyAboveHz)}.</p>{/if}
    {#if powerLossAt !== undefined}<p class="small caution">{powerLossText(powerLossAt)}.</p>{/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard scrolls a long chain) -->
    <div class="chain stack scroll" tabindex={bench.chain.length > 1 ? 0 : undefined}>
      {#each bench.chain as device, index (device.name)}
        {@const waiting = waitingText(device)}
        {@const reasons = passedOverLines(device.nextBoot)}
        <div class="small">
          <p class="clip" title={device.name}>{device.name}</p>
          <p class="muted">
            {runningText(device, bench.powered)}
            {#if bench.powered && reasons.length > 0}
              <button class="plain link" title={reasons.join(' ')} onclick={() => (boardIndex = index)}>
                Why?
              </button>
            {/if}
          </p>
          {#if bench.powered && device.bootReason}<p class="muted">{device.bootReason}</p>{/if}
          {#if waiting}<p class="caution">{waiting}</p>{/if}
        </div>
      {:else}
        <p class="small muted">No device on the chain</p>
      {/each}
    </div>
    <Button icon={Zap} onclick={() => (boardIndex = 0)}>Board…</Button>
    <Button icon={Settings2} onclick={() => (shell.isBenchOpen = true)}>Devices…</Button>
  </section>
  {#if boardIndex !== null}
    <BoardDialog {bench} bind:index={boardIndex} onclose={() => (boardIndex = null)} />
  {/if}
{/if}

<style>
  .chain {
    gap: inherit;
    min-height: 36px;
  }
  section {
    min-height: 0;
    gap: 6px;
    border-top: 1px solid var(--line);
  }
  .scratch {
    background: var(--caution-wash);
  }
</style>
