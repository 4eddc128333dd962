<script lang="ts">
  import { grouped } from '@shared/base/figures';
  import { describeCut, describeOutcome } from '@shared/features/schemes/scheme-text';
  import type { LostCut } from '@shared/features/schemes/sweep';
  import { clamp, rowsMovedBy, scrollToShow } from '../../../components/scrolling';

  const ROW_HEIGHT = 22;

  let { cuts, chosen = $bindable() }: { cuts: readonly LostCut[]; chosen: number } = $props();
  const id = $props.id();
  let list: HTMLElement;
  let height = $state(0);
  let scrollTop = $state(0);
  // There can be tens of thousands, so only the rows in sight exist.
  const first = $derived(Math.floor(scrollTop / ROW_HEIGHT));
  const rowsInSight = $derived(Math.floor(height / ROW_HEIGHT));
  const shown = $derived(cuts.slice(first, first + rowsInSight + 2));

  $effect(() => scrollToShow(list, chosen * ROW_HEIGHT, (chosen + 1) * ROW_HEIGHT));

  function move(event: KeyboardEvent): void {
    const step = rowsMovedBy(event.key, rowsInSight);
    if (step === undefined) return;
    event.preventDefault();
    chosen = clamp(chosen + step, 0, cuts.length - 1);
  }
</script>

<div class="frame grow" style:--row-height="{ROW_HEIGHT}px">
  <div class="line column-heads" aria-hidden="true">
    <span>Operation</span><span>Record</span><span>Power was cut</span><span>A restart found</span>
  </div>
  <div
    class="grow scroll"
    role="listbox"
    tabindex="0"
    aria-label="Cuts that lost data"
    aria-activedescendant="{id}-{chosen}"
    bind:this={list}
    bind:clientHeight={height}
    onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
    onkeydown={move}
  >
    <div style:height="{cuts.length * ROW_HEIGHT}px" style:padding-top="{first * ROW_HEIGHT}px">
      {#each shown as cut, offset (cut)}
        {@const index = first + offset}
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list takes the focus and the keys) -->
        <div
          id="{id}-{index}"
          class="line"
          class:selected={index === chosen}
          role="option"
          aria-selected={index === chosen}
          aria-posinset={index + 1}
          aria-setsize={cuts.length}
          onclick={() => (chosen = index)}
        >
          <span>{grouped(cut.operation)}</span>
          <span>{grouped(cut.record)}</span>
          <span class="clip">{describeCut(cut)}</span>
          <span class="clip">{describeOutcome(cut)}</span>
        </div>
      {/each}
    </div>
  </div>
</div>

<style>
  .frame {
    display: flex;
    flex-direction: column;
    min-height: 110px;
    border: 1px solid var(--line);
  }
  .scroll {
    overflow-anchor: none;
  }
  .line {
    display: grid;
    flex: none;
    grid-template-columns: 64px 56px 260px minmax(0, 1fr);
    align-items: center;
    gap: 20px;
    height: var(--row-height);
    padding: 0 8px;
    font-variant-numeric: tabular-nums;
  }
  .line > :nth-child(-n + 2) {
    text-align: right;
  }
  [role='option'] {
    cursor: pointer;
  }
  [aria-selected='false']:hover {
    background: var(--hover);
  }
  @container view (width < 1000px) {
    .line {
      grid-template-columns: 56px 42px 210px minmax(0, 1fr);
      gap: 10px;
      font-size: 12px;
    }
  }
</style>
