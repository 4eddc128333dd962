<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { counted, grouped } from '@shared/base/figures';
  import { SECTION_NAMES } from '@shared/chip/modes';
  import type { Comparison } from '@shared/features/memory/compare';
  import { stepThrough } from '@shared/features/memory/find';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import type { Pane } from './listing';
  import { memory } from './memory.svelte';

  interface Props {
    panes: Pane[];
    comparison: Comparison;
    cursor: number;
    jump: (index: number, length: number, align: 'nearest') => void;
  }

  const { panes, comparison, cursor, jump }: Props = $props();
  const { differences, explanation, length } = $derived(comparison);
  const layouts = $derived(panes.flatMap(({ layout }) => layout ?? []));
  const sections = $derived(
    SECTION_NAMES.filter((name) =>
      layouts.every((layout) => layout.sections.some((each) => each.name === name)),
    ),
  );
  const position = $derived(differences.indexOf(cursor));
  const refusal = $derived(differences.length > 0 ? null : 'There is no difference to step to.');
  /** The first word of each run of differing words. */
  const runs = $derived(differences.filter((index, at) => differences[at - 1] !== index - 1));

  function step(stops: number[], direction: 1 | -1): void {
    jump(stops[stepThrough(stops, cursor, direction)], 1, 'nearest');
  }

  function chooseSection(name: string): void {
    memory.open(memory.subject, memory.other);
    memory.section = name || null;
  }
</script>

<div class="toolbar slim wrap">
  {#if layouts.length > 0}
    <select
      aria-label="Section to compare"
      value={comparison.section ?? ''}
      onchange={({ currentTarget }) => chooseSection(currentTarget.value)}
    >
      {#if layouts.length > 1 || panes[0].words.length === panes[1].words.length}
        <option value="">Whole flash</option>
      {/if}
      {#each sections as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  {/if}
  <b class={refusal ? 'good' : 'bad'} role="status">
    {refusal
      ? `Equal in all ${counted(length, 'word')}`
      : `${counted(differences.length, 'word differs', 'words differ')}`}
  </b>
  <span class="grow muted">{position < 0 ? '' : `at difference ${grouped(position + 1)}`}</span>
  <Button icon={ChevronUp} repeats {refusal} onclick={() => step(differences, -1)}>
    Previous Difference
  </Button>
  <Button icon={ChevronDown} repeats {refusal} onclick={() => step(differences, 1)}>Next Difference</Button>
  <Button repeats {refusal} onclick={() => step(runs, 1)}>Next Block</Button>
</div>
{#if explanation}<Callout severity="warning">{explanation.text}</Callout>{/if}
