<script lang="ts">
  import ZapOff from '@lucide/svelte/icons/zap-off';
  import { grouped } from '@shared/base/figures';
  import { SCHEMES, SCHEME_NAMES } from '@shared/features/schemes/schemes';
  import Empty from '../../../components/Empty.svelte';
  import ProgressBar from '../../../components/ProgressBar.svelte';
  import LabLayout from '../LabLayout.svelte';
  import OwnScheme from './OwnScheme.svelte';
  import { settings } from './settings.svelte';
  import SweepOutcome from './SweepOutcome.svelte';
  import { isComplete, sweeps } from './sweeps.svelte';
  import TrialFields from './TrialFields.svelte';
  import TrialForm from './TrialForm.svelte';

  const { scheme, running, progress } = $derived(sweeps);
  const run = $derived(sweeps.runs[scheme]);
  const choices = $derived([
    ...SCHEME_NAMES.map((value) => ({ value, name: value, summary: SCHEMES[value].summary })),
    ...(settings.own ? [{ value: 'own' as const, name: settings.own.name, summary: 'Your own scheme' }] : []),
  ]);
  const nameOf = (choice: string): string => choices.find(({ value }) => value === choice)?.name ?? choice;
</script>

<LabLayout>
  {#if run && running !== scheme}
    {#key run}
      <SweepOutcome
        {run}
        bind:chosen={() => sweeps.chosenCuts[scheme] ?? 0, (index) => (sweeps.chosenCuts[scheme] = index)}
      />
    {/key}
  {:else}
    <Empty>
      <h2>
        {running === scheme
          ? `Trying the ${nameOf(scheme)} scheme…`
          : `Press Sweep to see whether the ${nameOf(scheme)} scheme survives power cuts`}
      </h2>
      <p>
        The scheme stores records until it reuses a page. Power is cut before, and halfway through, each of
        its erases and programs. A cut loses data unless a restart finds the last acknowledged record or the
        one in flight.
      </p>
    </Empty>
  {/if}

  {#snippet controls()}
    <TrialForm
      kind="sweep"
      title="Cut the power at every operation"
      button={{ label: 'Sweep', icon: ZapOff }}
      runner={sweeps}
    >
      <div role="radiogroup" aria-label="Scheme">
        {#each choices as { value, name, summary } (value)}
          {@const result = sweeps.runs[value]?.result}
          <label class="row scheme" title={summary}>
            <input type="radio" name="scheme" {value} bind:group={sweeps.scheme} />
            <span class="grow clip">{name}</span>
            {#if result}
              <span class="small" class:bad={result.lost > 0} class:good={!result.lost && isComplete(result)}>
                {grouped(result.lost)} of {grouped(result.cuts)} lost{isComplete(result) ? '' : ', stopped'}
              </span>
            {/if}
          </label>
        {/each}
      </div>
      <div class="form"><TrialFields /></div>
      {#snippet status()}
        {#if running}
          <div class="row">
            {#if progress?.plannedCuts}
              {@const { cuts, plannedCuts, lost } = progress}
              <ProgressBar
                share={cuts / plannedCuts}
                text="{grouped(cuts)} of {grouped(plannedCuts)} cuts, {grouped(lost)} lost"
              />
            {:else}
              <ProgressBar share={0} text="Listing the operations of {nameOf(running)}" />
            {/if}
          </div>
        {/if}
      {/snippet}
    </TrialForm>
    <OwnScheme command="power-cuts" />
  {/snippet}
</LabLayout>

<style>
  .scheme {
    height: 22px;
  }
</style>
