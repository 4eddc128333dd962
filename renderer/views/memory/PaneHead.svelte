<script lang="ts">
  import { formatBytes } from '@shared/base/figures';
  import { addressIn, geometryOf, pageAt } from '@shared/chip/geometry';
  import type { Comparison } from '@shared/features/memory/compare';
  import { programmedPages } from '@shared/features/memory/memory';
  import PageMap from '../../components/PageMap.svelte';
  import { differingPages, indexOfPage, type Pane } from './listing';

  interface Props {
    pane: Pane;
    comparison: Comparison | null;
    cursor: number;
    jump: (index: number) => void;
  }

  const { pane, comparison, cursor, jump }: Props = $props();
  const marks = $derived({
    programmed: pane.layout ? programmedPages(pane.words, pane.layout.part.density) : [],
    erases: pane.erases ?? undefined,
    differing: differingPages(pane, comparison),
  });
</script>

<div class="head grow stack padded">
  <div class="row">
    <h2 class="clip">{pane.name}</h2>
    <span class="tag">{pane.entry?.kind ?? pane.subject.kind}</span>
    <span class="mono muted clip">{pane.about} · {formatBytes(pane.words.byteLength)}</span>
  </div>
  {#if pane.layout}
    <PageMap
      label="Pages of {pane.name}"
      part={pane.layout.part}
      sections={pane.layout.sections}
      {marks}
      current={pageAt(geometryOf(pane.layout.part.density), addressIn(pane.span, cursor))}
      onopen={(page) => jump(indexOfPage(pane, page))}
    />
  {:else}
    <p class="muted">Bare contents from address 0. They have no pages until they are put into a flash.</p>
  {/if}
</div>

<style>
  .head {
    gap: 4px;
    padding-block: 6px 2px;
  }
  .head:not(:first-child) {
    border-left: 1px solid var(--line);
  }
</style>
