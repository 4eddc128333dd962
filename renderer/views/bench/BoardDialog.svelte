<script lang="ts">
  import type { BenchView } from '@shared/api/bench';
  import { passedOverLines, runningText, waitingText } from '@shared/bench/boot-text';
  import { overrideOf } from '@shared/chip/upgrade';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import ChainSelect from '../../components/ChainSelect.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ImageStates from '../../components/ImageStates.svelte';
  import { LastProblem } from '../../state/last-problem.svelte';
  import { api } from '../../state/service.svelte';
  import BoardControls from './BoardControls.svelte';
  import BoardPicture from './BoardPicture.svelte';
  import FaultSwitches from './FaultSwitches.svelte';

  let {
    bench,
    index = $bindable(),
    onclose,
  }: { bench: BenchView; index: number; onclose: () => void } = $props();
  const device = $derived(bench.chain.at(index) ?? bench.chain.at(0));
  const problem = new LastProblem();
</script>

<Dialog title="Board" width={720} {onclose}>
  <!-- After a refusal the controls go back to what the bench really is. -->
  {#key problem.count}
    <div class="columns">
      <div class="stack">
        <ChainSelect names={bench.chain.map(({ name }) => name)} bind:index />
        <BoardPicture {bench} {device} />
        <BoardControls {bench} guard={problem.guard} />
        <label class="row">
          CONFIG_SEL
          <select
            class="grow"
            bind:value={
              () => bench.configSel, (level) => void problem.guard(() => api.bench.setConfigSel(level))
            }
          >
            <option value={0}>0: try CFM0 first</option>
            <option value={1}>1: try CFM1 first</option>
          </select>
        </label>
        <div class="row">
          <Button
            refusal={bench.powered ? null : 'The power is off.'}
            onclick={() => problem.guard(() => api.bench.pulseNConfig())}
          >
            Pulse nCONFIG
          </Button>
          <span class="small muted">Reboots with the power on.</span>
        </div>
        <div role="status" aria-label="Boot">
          {#if device}
            {@const { image } = device.nextBoot}
            {@const override = overrideOf(device.upgrade)}
            <p>
              <b>{device.name}:</b>
              {[runningText(device, bench.powered), waitingText(device)].filter(Boolean).join('; ')}.
            </p>
            {#if bench.powered && device.bootReason}<p>It booted {device.bootReason}.</p>{/if}
            {#if override !== null}
              <p class="caution">
                An override to image {override} is set. nCONFIG follows it, and power-off clears it.
              </p>
            {/if}
            <p class="muted">At power-up it {image ? `boots from ${image}` : 'stays unconfigured'}.</p>
            {#each passedOverLines(device.nextBoot) as line (line)}<p class="caution">{line}</p>{/each}
            {#if device.configuration.mode !== 'dual-compressed'}
              <p class="muted">It has a single image, so it ignores CONFIG_SEL.</p>
            {/if}
          {:else}
            <p class="muted">No device is on the chain. Put one there with Devices….</p>
          {/if}
        </div>
      </div>
      {#if bench.hidesFaults}
        <p class="muted">
          An exercise has no fault switches. As at a real desk, you can see to the cable and the power, and
          must find the rest from its symptoms.
        </p>
      {:else}
        <FaultSwitches {bench} {device} guard={problem.guard} />
      {/if}
    </div>
  {/key}
  {#if device}<ImageStates images={device.images} />{/if}
  {#if problem.text}<Callout severity="error">{problem.text}</Callout>{/if}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 290px minmax(0, 1fr);
    align-items: start;
    gap: 24px;
    min-height: 380px;
  }
  b {
    overflow-wrap: anywhere;
  }
</style>
