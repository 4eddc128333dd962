<script lang="ts">
  import { STATE, type TapState } from '@shared/routes/jtag/states';
  import { BOX, EDGES, NODES } from './diagram';

  const { state: current }: { state: TapState } = $props();
  const id = $props.id();
</script>

<svg viewBox="0 0 340 322" role="img" aria-label="TAP state: {NODES[current].title}">
  {#each ['quiet', 'next'] as kind (kind)}
    <marker
      id="{id}-{kind}"
      class={kind}
      viewBox="0 0 6 6"
      refX="6"
      refY="3"
      markerWidth="6"
      markerHeight="6"
      markerUnits="userSpaceOnUse"
      orient="auto"
    >
      <path d="M0 0L6 3L0 6Z" />
    </marker>
  {/each}
  <!-- The ways out of the present state go last, as some share a stretch with others. -->
  {#each ['quiet', 'next'] as kind (kind)}
    {#each EDGES.filter(({ from }) => (STATE[from] === current) === (kind === 'next')) as edge (edge)}
      <g class={['edge', kind]}>
        <path d={edge.path} marker-end="url(#{id}-{kind})" />
        <text x={edge.label[0]} y={edge.label[1]}>{edge.tms}</text>
      </g>
    {/each}
  {/each}
  {#each NODES as { title, x, y }, state (title)}
    <g class="node" class:current={state === current}>
      <rect x={x - BOX.width / 2} y={y - BOX.height / 2} width={BOX.width} height={BOX.height} rx="5" />
      <text {x} {y}>{title}</text>
    </g>
  {/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
  }
  text {
    dominant-baseline: central;
    text-anchor: middle;
    fill: var(--text);
    font-size: 9.5px;
  }
  rect {
    fill: var(--chrome);
    stroke: var(--strong-line);
  }
  .current rect {
    fill: var(--accent);
    stroke: var(--accent);
  }
  .current text {
    fill: var(--on-accent);
    font-weight: 600;
  }
  .quiet {
    color: var(--strong-line);
  }
  .next {
    color: var(--accent);
    stroke-width: 1.6;
  }
  marker {
    fill: currentColor;
  }
  .edge path {
    fill: none;
    stroke: currentColor;
  }
  .quiet text {
    fill: var(--muted);
  }
  .next text {
    fill: currentColor;
    font-weight: 700;
  }
</style>
