<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { counted, grouped } from '@shared/base/figures';
  import { describeSweep, describeTrial } from '@shared/features/schemes/scheme-text';
  import Callout from '../../../components/Callout.svelte';
  import Empty from '../../../components/Empty.svelte';
  import BasisTag from '../BasisTag.svelte';
  import CutBytes from './CutBytes.svelte';
  import LostCuts from './LostCuts.svelte';
  import { isComplete, type SweepRun } from './sweeps.svelte';

  let { run, chosen = $bindable() }: { run: SweepRun; chosen: number } = $props();
  const { workload, cuts, lost, lostCuts, standing } = $derived(run.result);
  const isWhole = $derived(isComplete(run.result));
</script>

<h2>{describeTrial(run.trial)}</h2>
{#if isWhole && lost === 0}
  <Empty>
    <p class="row good zero" role="status">
      <ShieldCheck size={28} />0 of {counted(cuts, 'power cut')} lost data
    </p>
    <p>
      After every cut, {workload} came back with the last acknowledged record or the one in flight.
      <BasisTag basis={standing} />
    </p>
  </Empty>
{:else}
  <div role="status">
    <Callout severity="warning">
      {#if !isWhole}Stopped before the last cut. Until then,{/if}
      <b>{describeSweep(run.result)}</b>
      {#if lostCuts.length < lost}The first {grouped(lostCuts.length)} are listed.{/if}
      <BasisTag basis={standing} />
    </Callout>
  </div>
  {#if lost > 0}
    <LostCuts cuts={lostCuts} bind:chosen />
    <CutBytes cut={lostCuts[chosen]} />
  {/if}
{/if}

<style>
  .zero {
    font-size: 20px;
    font-weight: 600;
  }
</style>
