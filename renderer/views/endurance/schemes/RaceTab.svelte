<script lang="ts">
  import Flag from '@lucide/svelte/icons/flag';
  import { grouped } from '@shared/base/figures';
  import { RATED_CYCLES } from '@shared/chip/timing';
  import { QUANTITIES } from '@shared/features/endurance/quantities';
  import { raceShare } from '@shared/features/schemes/race';
  import { describeTrial } from '@shared/features/schemes/scheme-text';
  import { SCHEME_NAMES } from '@shared/features/schemes/schemes';
  import NumberField from '../../../components/NumberField.svelte';
  import ProgressBar from '../../../components/ProgressBar.svelte';
  import HeatLegend from '../HeatLegend.svelte';
  import LabLayout from '../LabLayout.svelte';
  import OwnScheme from './OwnScheme.svelte';
  import { race } from './race.svelte';
  import RaceLanes from './RaceLanes.svelte';
  import { settings } from './settings.svelte';
  import TrialFields from './TrialFields.svelte';
  import TrialForm from './TrialForm.svelte';

  const lanes = $derived(race.run?.lanes ?? []);
  const finished = $derived(lanes.filter(({ result }) => result).length);
  const ownFile = $derived(race.run ? race.run.ownFile : settings.own?.name);
  const count = $derived(SCHEME_NAMES.length + (ownFile ? 1 : 0));
  const isDone = $derived(finished === count);
  const stage = $derived(race.isRunning ? 'Running' : isDone ? 'Done' : 'Stopped');
</script>

<LabLayout>
  {#if race.run}
    {@const { trial, writesPerDay } = race.run}
    <h2>{describeTrial(trial)}, {writesPerDay.toLocaleString('en-US')} writes a day</h2>
  {:else}
    <h2>Press Start Race to see how long each way of storing a record lasts</h2>
  {/if}
  <RaceLanes {lanes} {ownFile} pages={race.run?.trial.pages ?? (settings.problem ? 0 : settings.pages)} />
  <HeatLegend />
  <p class="muted">
    Each scheme stores the same records on new flash and reads every one back, until a page has had its
    {grouped(RATED_CYCLES)} erases. A long life does not make a scheme safe: see Power Cuts.
  </p>

  {#snippet controls()}
    <TrialForm
      kind="race"
      title="Race {settings.own ? 'six' : 'five'} storage schemes"
      button={{ label: 'Start Race', icon: Flag }}
      runner={race}
    >
      <div class="form">
        <TrialFields />
        <label>
          Writes a day
          <NumberField quantity={QUANTITIES.writesPerDay} bind:value={race.writesPerDay} />
        </label>
      </div>
      {#snippet status()}
        {#if race.run}
          <div class="row">
            <ProgressBar
              share={lanes.length > 0 ? raceShare(lanes, RATED_CYCLES) : 0}
              text="{stage}: {finished} of {count} finished"
              tone={isDone ? 'good' : 'running'}
            />
          </div>
        {/if}
      {/snippet}
    </TrialForm>
    <OwnScheme command="compare" options={[`--writes-per-day ${race.writesPerDay || 'N'}`]} />
  {/snippet}
</LabLayout>
