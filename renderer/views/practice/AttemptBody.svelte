<script lang="ts">
  import type { Attempt } from '@shared/api/practice';
  import Callout from '../../components/Callout.svelte';
  import Checklist from './Checklist.svelte';
  import Ending from './Ending.svelte';
  import ExerciseFiles from './ExerciseFiles.svelte';
  import { STATE_TEXTS } from './verdict-text';

  const { attempt }: { attempt: Attempt } = $props();
  const { state: outcome, checks, files, hints, ending } = $derived(attempt);
  const hintCount = $derived(hints.length);
  let body: HTMLElement;
  let hintList: HTMLElement;

  $effect(() => {
    if (hintCount > 0) hintList.lastElementChild?.scrollIntoView({ block: 'nearest' });
  });
  $effect(() => {
    if (outcome !== 'open') body.scrollTop = 0;
  });
</script>

{#snippet brief()}
  {#each attempt.brief as paragraph, index (index)}<p>{paragraph}</p>{/each}
{/snippet}

{#snippet keeps()}
  <Checklist title="Keep" checks={checks.filter(({ keep }) => keep)} />
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (It scrolls, and may hold nothing else that takes the focus.) -->
<div
  class="body grow scroll stack"
  role="group"
  aria-label="Brief and checklist"
  tabindex="0"
  bind:this={body}
>
  <div>
    <p class="small muted">{attempt.level}</p>
    <h2>{attempt.title}</h2>
  </div>
  {#if ending}
    <Ending {ending} />
  {:else if outcome === 'spoiled'}
    <Callout severity="warning">{STATE_TEXTS.spoiled}</Callout>
    {@render keeps()}
  {:else}
    {@render brief()}
  {/if}
  <Checklist title="Goals" checks={checks.filter(({ keep }) => !keep)} />
  {#if outcome !== 'spoiled'}{@render keeps()}{/if}
  {#if outcome !== 'open'}
    <h3>The task</h3>
    {@render brief()}
  {/if}
  {#if files.length > 0}<ExerciseFiles {files} />{/if}
  {#if hintCount > 0}<h3>Hints</h3>{/if}
  <ol class="stack" aria-label="Hints" aria-live="polite" bind:this={hintList}>
    {#each hints as hint, index (index)}<li>{hint}</li>{/each}
  </ol>
</div>

<style>
  .body {
    gap: 6px;
    padding: 8px 12px;
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: 14px;
  }
  .body :global(h3) {
    margin-top: 6px;
    color: var(--muted);
    font-size: var(--small-size);
  }
  ol {
    gap: 4px;
  }
  li {
    padding: 5px 8px;
    border-radius: var(--radius);
    background: var(--accent-wash);
    scroll-margin: 10px;
  }
</style>
