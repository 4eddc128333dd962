<script lang="ts">
  import type { Snippet } from 'svelte';

  /** The top of every view: its name, what it shows, and its buttons at the right. */
  const { title, children, actions }: { title: string; children?: Snippet; actions?: Snippet } = $props();
</script>

<div class="toolbar wrap">
  <h1>{title}</h1>
  <div class="middle row grow">{@render children?.()}</div>
  {#if actions}<div class="actions row wrap">{@render actions()}</div>{/if}
</div>

<style>
  h1 {
    min-width: 84px;
    font-size: 14px;
    font-weight: 650;
  }
  .middle {
    min-width: 200px;
  }
  .actions {
    display: contents;
  }
  /* The sidebar names the view too, so the title is the first to make room. */
  @container view (width < 1000px) {
    h1 {
      position: absolute;
      clip-path: inset(50%);
    }
  }
  /* The buttons move to a second line together, before the middle has to shrink. */
  @container view (width < 860px) {
    .middle {
      flex-basis: auto;
      flex-wrap: wrap;
      row-gap: 4px;
      min-width: 0;
    }
    .actions {
      display: flex;
      justify-content: flex-end;
      row-gap: 4px;
      margin-left: auto;
    }
  }
</style>
