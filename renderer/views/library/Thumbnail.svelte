<script lang="ts">
  const { programmed }: { programmed: readonly boolean[] } = $props();
  const COLUMNS = 20;
  const ROWS = 10;
  /** More than one only for contents far larger than a flash's usual count of pages. */
  const pagesPerCell = $derived(Math.ceil(programmed.length / (COLUMNS * ROWS)));

  function cells(wanted: boolean): string {
    let path = '';
    for (let cell = 0; cell * pagesPerCell < programmed.length; cell++) {
      const isUsed = programmed.slice(cell * pagesPerCell, (cell + 1) * pagesPerCell).includes(true);
      if (isUsed === wanted) path += `M${(cell % COLUMNS) * 3} ${Math.floor(cell / COLUMNS) * 3}h2v2h-2z`;
    }
    return path;
  }
</script>

<svg
  width={COLUMNS * 3}
  height={ROWS * 3}
  role="img"
  aria-label="{programmed.filter(Boolean).length} of {programmed.length} pages programmed"
>
  <path d={cells(false)} fill="var(--line)" />
  <path d={cells(true)} fill="var(--accent)" />
</svg>

<style>
  svg {
    display: block;
  }
</style>
