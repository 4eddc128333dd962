<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { counted } from '@shared/base/figures';
  import type { ExerciseSummary } from '@shared/features/practice/progress';
  import Button from '../../components/Button.svelte';
  import { practice } from '../../state/practice.svelte';
  import { ask } from '../../state/question.svelte';
  import { api } from '../../state/service.svelte';

  const { exercise }: { exercise: ExerciseSummary } = $props();
  const { id, title, passed, attempts, hintsUsed, isOwn } = $derived(exercise);
  const isCurrent = $derived(practice.attempt?.id === id);
  const Icon = $derived(passed ? CircleCheck : isCurrent ? CircleDot : Circle);
  const status = $derived(passed ? 'Passed' : isCurrent ? 'Under way' : 'Not passed');
  const startLabel = $derived(attempts > 0 ? 'Start Again' : 'Start');

  async function remove(): Promise<void> {
    const text = `It leaves the list${isCurrent ? ', and the attempt under way ends' : ''}. The file that it came from is not touched.`;
    if (await ask({ title: `Remove “${title}”?`, text, yes: 'Remove' })) await api.practice.remove(id);
  }
</script>

<li class="row" class:selected={isCurrent} data-exercise={id}>
  <span class="row {passed ? 'good' : 'muted'}"><Icon size={16} /></span>
  <span class="title">{title}</span>
  {#if isOwn}<span class="tag">your own</span>{/if}
  <span class="grow"></span>
  {#if attempts > 0}
    <span class="record small muted">
      {status} · {counted(attempts, 'attempt')} · {counted(hintsUsed, 'hint')}
    </span>
  {/if}
  {#if isOwn}<Button kind="quiet" icon={Trash} label="Remove: {title}" onclick={remove} />{/if}
  {#if isCurrent}
    <Button kind="primary" label="Continue: {title}" onclick={() => practice.resume()}>Continue</Button>
  {/if}
  <Button label="{startLabel}: {title}" onclick={() => practice.start(id)}>{startLabel}</Button>
</li>

<style>
  li {
    padding: 3px 4px 3px 8px;
    border-top: 1px solid var(--line);
  }
  .title {
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .record {
    white-space: nowrap;
  }
</style>
