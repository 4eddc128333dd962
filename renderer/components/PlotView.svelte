<script lang="ts">
  import type { Plot } from '@shared/features/report/plot';

  /** Drawn to the width that there is, so that its text keeps its size. */
  const { draw }: { draw: (width: number) => Plot } = $props();
  const NARROWEST = 240;
  let width = $state(0);
  const plot = $derived(draw(Math.max(NARROWEST, width)));
</script>

<div bind:clientWidth={width}>
  <svg role="img" aria-label={plot.label} height={plot.height} viewBox="0 0 {plot.width} {plot.height}">
    {#each plot.shapes as { tag, attributes, text }, index (index)}
      <svelte:element this={tag} xmlns="http://www.w3.org/2000/svg" {...attributes}>{text}</svelte:element>
    {/each}
  </svg>
</div>

<style>
  svg {
    display: block;
    width: 100%;
  }
</style>
