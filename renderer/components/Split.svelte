<script lang="ts" module>
  import { keptForm } from '../state/forms.svelte';

  const panes = keptForm('panes', { sizes: {} });
</script>

<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack, type Snippet } from 'svelte';

  interface Props {
    /** The position is remembered under this name. */
    name: string;
    direction: 'horizontal' | 'vertical';
    /** Of the first pane, in percent. */
    size: number;
    first: Snippet;
    second: Snippet;
  }

  const { name, direction, size, first, second }: Props = $props();
  const firstSize = untrack(() => panes.sizes[name] ?? size);

  function onLayoutChange([moved]: number[]): void {
    if (Math.abs(moved - untrack(() => panes.sizes[name] ?? size)) > 0.01) panes.sizes[name] = moved;
  }
</script>

<PaneGroup {direction} {onLayoutChange}>
  <Pane defaultSize={firstSize} minSize={12}>{@render first()}</Pane>
  <PaneResizer class="splitter" aria-label="Resize {name}" />
  <Pane defaultSize={100 - firstSize} minSize={12}>{@render second()}</Pane>
</PaneGroup>

<style>
  :global(.splitter) {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    background: var(--strong-line);
  }
  :global(.splitter::after) {
    content: '';
    position: absolute;
    inset: -3px;
  }
  :global(.splitter:hover) {
    background: var(--accent);
  }
</style>
