<script lang="ts">
  import { counted, formatSeconds } from '@shared/base/figures';
  import { RATED_CYCLES } from '@shared/chip/timing';
  import { describeCycling } from '@shared/features/endurance/experiments';
  import type { CycleProgress } from '@shared/features/endurance/requests';
  import Callout from '../../components/Callout.svelte';
  import ProgressBar from '../../components/ProgressBar.svelte';
  import { shell } from '../../state/shell.svelte';
  import { storage } from '../../state/storage.svelte';
  import BasisTag from './BasisTag.svelte';

  const STATES = { running: 'Running', paused: 'Paused', done: 'Done', stopped: 'Stopped' };

  const { progress }: { progress: CycleProgress } = $props();
  const { device, scope, state, cycles, wantedCycles, firstFailurePage: page } = $derived(progress);
</script>

<div class="row">
  <ProgressBar
    share={state === 'done' ? 1 : cycles / wantedCycles}
    text="{STATES[state]}: {counted(cycles, 'cycle')} of {scope}"
    tone={page !== null ? 'bad' : state === 'done' ? 'good' : 'running'}
    {...state === 'done' && storage.unkeptBar}
  />
</div>
<p class="small muted">
  A board would take up to {formatSeconds(progress.deviceSeconds)}. <BasisTag basis="extrapolated" />
</p>
{#if page !== null}
  <Callout severity="error">
    <b>{describeCycling(progress)}</b>
    {progress.diagnosis}
    {#if state === 'done' || state === 'stopped'}
      <button class="plain link" onclick={() => shell.openPage(device, page)}> Show the page </button>
    {/if}
  </Callout>
{:else if progress.maxErases > RATED_CYCLES}
  <Callout severity="warning">
    The device is beyond its rating, a guaranteed minimum. No cycle of this run has failed so far.
  </Callout>
{/if}
