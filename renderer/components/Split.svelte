<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import type { Snippet } from 'svelte';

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
</script>

<PaneGroup {direction} autoSaveId={name}>
  <Pane defaultSize={size} minSize={12}>{@render first()}</Pane>
  <PaneResizer class="splitter" aria-label="Resize {name}" />
  <Pane defaultSize={100 - size} minSize={12}>{@render second()}</Pane>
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
