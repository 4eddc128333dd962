<script lang="ts">
  import type { Preview } from '@shared/api/programmer';
  import Empty from '../../components/Empty.svelte';
  import JobHistory from '../../components/JobHistory.svelte';
  import StepTable from '../../components/StepTable.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import Timeline from '../../components/Timeline.svelte';
  import { JOB_TABS, type Programmer } from './programmer.svelte';

  const { programmer, preview }: { programmer: Programmer; preview: Preview } = $props();
  const tab = $derived(programmer.tab);
  const steps = $derived(tab === 'Plan' ? preview.steps : (programmer.job?.steps ?? []));
</script>

<section class="fill" aria-label="Job">
  <div class="toolbar slim">
    <Tabs label="Job panel" options={JOB_TABS} bind:value={programmer.tab} />
  </div>
  {#if tab === 'History'}
    <div class="grow fill scroll"><JobHistory device={programmer.device?.name} /></div>
  {:else if steps.length > 0}
    <div class="padded"><Timeline {steps} /></div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard scrolls it) -->
    <div class="grow scroll" tabindex="0"><StepTable {steps} /></div>
  {:else if tab === 'Plan' && programmer.rows.some(({ missingFile }) => missingFile)}
    <Empty>The steps appear here once the chain's files are located.</Empty>
  {:else if tab === 'Plan' && preview.refusal && programmer.rows.length > 0}
    <Empty>The steps appear here once nothing stands in the way of Start.</Empty>
  {:else if tab === 'Plan'}
    <Empty>Tick an operation to see its steps, and how long a real chip would take.</Empty>
  {:else}
    <Empty>The time, words and rate of each step appear here as a job runs.</Empty>
  {/if}
</section>
