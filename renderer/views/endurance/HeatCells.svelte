<script lang="ts">
  import { counted } from '@shared/base/figures';
  import { RATED_CYCLES } from '@shared/chip/timing';
  import { heatColour } from '@shared/features/endurance/heat';

  const { erases, label }: { erases: readonly number[]; label: string } = $props();
</script>

<div role="img" aria-label="{label}: {counted(Math.max(0, ...erases), 'erase')} on the most worn page">
  {#each erases as count, page (page)}
    <span
      class:past={count > RATED_CYCLES}
      style:background-color={heatColour(count)}
      title="Page {page}: {counted(count, 'erase')}"
    ></span>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
  }
  span {
    width: var(--cell-size);
    height: var(--cell-size);
    border: 1px solid var(--strong-line);
    border-radius: 2px;
  }
  .past {
    background-image: var(--past-rating);
  }
</style>
