<script lang="ts">
  import type { HistoryEntry } from '@shared/bench/report';
  import Button from '../../components/Button.svelte';
  import JobHistory from '../../components/JobHistory.svelte';
  import { showOutcome } from '../../state/notices.svelte';
  import { ask } from '../../state/question.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';

  const { name }: { name: string } = $props();

  async function goBack({ id }: HistoryEntry): Promise<void> {
    const text = `${name} gets the contents that it had before job ${id}. Its wear does not go back: the pages that must be erased wear once more.`;
    if (await ask({ title: 'Go back?', text, yes: 'Go Back' }))
      showOutcome(`${name} holds what it had before job ${id}.`, await api.library.revertJob(id));
  }
</script>

<div>
  <h2 class="ruled">History</h2>
  <JobHistory device={name}>
    {#snippet actions(job)}
      <Button
        kind="quiet"
        refusal={job.changedPages > 0 ? null : 'This job changed no page.'}
        onclick={() => shell.openChanges(job.id)}
      >
        Changes
      </Button>
      <Button kind="quiet" onclick={() => goBack(job)}>Go Back…</Button>
    {/snippet}
  </JobHistory>
</div>
