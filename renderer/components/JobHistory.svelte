<script lang="ts">
  import type { Snippet } from 'svelte';
  import { counted, formatSeconds } from '@shared/base/figures';
  import type { HistoryEntry } from '@shared/bench/report';
  import { Live } from '../state/live.svelte';
  import { api } from '../state/service.svelte';
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import Empty from './Empty.svelte';
  import MessageLine from './MessageLine.svelte';
  import StepTable from './StepTable.svelte';
  import Timeline from './Timeline.svelte';
  import { OUTCOME_TITLES } from './step-text';
  import { localTime } from './time-text';

  const { device, actions }: { device: string | undefined; actions?: Snippet<[HistoryEntry]> } = $props();
  const name = $derived(device);
  let limit = $state(50);
  const history = new Live(() => (name ? api.devices.history(name, limit) : undefined), { quiet: true });
  let opened = $state.raw<HistoryEntry | null>(null);
</script>

{#if history.value?.length}
  <ol aria-label="History">
    {#each history.value as job (job.id)}
      {@const { ok, outcome, deviceSeconds } = job.report}
      {@const facts = [localTime(job.time), `${counted(job.changedPages, 'page')} changed`, job.file]}
      <li class="row wrap">
        <button class="choice" onclick={() => (opened = job)}>
          <span class="clip"><span class="mono muted">{job.id}</span> {job.title}</span>
          <span class={ok ? 'good' : 'bad'}>{OUTCOME_TITLES[outcome]}</span>
          <span class="small muted">{facts.filter(Boolean).join(' · ')}</span>
          <span class="mono muted">{formatSeconds(deviceSeconds)}</span>
        </button>
        {#if actions}<div class="actions">{@render actions(job)}</div>{/if}
      </li>
    {/each}
  </ol>
  {#if history.value.length === limit}
    <div class="padded"><Button onclick={() => (limit *= 2)}>Show Older</Button></div>
  {/if}
{:else}
  <Empty>Every job on this device will be listed here, from the window and from the command line.</Empty>
{/if}

{#if opened}
  {@const { steps, messages } = opened.report}
  <Dialog title={opened.title} width={640} onclose={() => (opened = null)}>
    {#if steps.length > 0}
      <Timeline {steps} />
      <StepTable {steps} />
    {/if}
    <div>
      {#each messages as message, index (index)}<MessageLine {message} />{/each}
    </div>
  </Dialog>
{/if}

<style>
  li {
    justify-content: flex-end;
    gap: 0;
    border-bottom: 1px solid var(--line);
  }
  .actions {
    display: flex;
  }
  .choice {
    display: grid;
    flex: 1 1 340px;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0 10px;
    overflow-wrap: anywhere;
  }
  .choice > :nth-child(even) {
    text-align: right;
  }
</style>
