<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { Painter, ROW_HEIGHT, RULER_HEIGHT } from './paint';
  import { isSignal } from './rows';
  import { viewport } from './viewport.svelte';

  const isDark = new MediaQuery('prefers-color-scheme: dark');
  let canvas: HTMLCanvasElement;
  let drag: { x: number; hasMoved: boolean } | null = null;

  $effect(() => {
    void isDark.current;
    const pen = canvas.getContext('2d');
    if (pen && viewport.width > 0) new Painter(pen, viewport).paint();
  });

  function onkeydown(event: KeyboardEvent): void {
    const cursor = event.shiftKey ? 'B' : 'A';
    const move = (direction: 1 | -1): void =>
      event.ctrlKey || event.metaKey
        ? viewport.goToChange(cursor, direction)
        : viewport.step(cursor, direction);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => move(-1),
      ArrowRight: () => move(1),
      ArrowUp: () => viewport.selectNeighbour(-1),
      ArrowDown: () => viewport.selectNeighbour(1),
      Home: () => viewport.goTo(cursor, 0),
      End: () => viewport.goTo(cursor, Infinity),
      PageUp: () => viewport.panBy(-viewport.width),
      PageDown: () => viewport.panBy(viewport.width),
      '+': () => viewport.zoom(2),
      '=': () => viewport.zoom(2),
      '-': () => viewport.zoom(0.5),
      '0': () => viewport.fit(),
    };
    const action = actions[event.key];
    if (!action || event.altKey) return;
    event.preventDefault();
    action();
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
      viewport.panBy(event.deltaX || event.deltaY);
    else viewport.zoom(2 ** (-event.deltaY / 240), event.offsetX);
  }

  function onpointerdown(event: PointerEvent): void {
    canvas.setPointerCapture(event.pointerId);
    drag = { x: event.clientX, hasMoved: false };
  }

  function onpointermove({ clientX }: PointerEvent): void {
    if (!drag || (!drag.hasMoved && Math.abs(clientX - drag.x) < 4)) return;
    viewport.panBy(drag.x - clientX);
    drag = { x: clientX, hasMoved: true };
  }

  function onpointerup({ offsetX, offsetY, shiftKey, button }: PointerEvent): void {
    if (drag && !drag.hasMoved) {
      const row = viewport.rows[Math.floor((offsetY - RULER_HEIGHT) / ROW_HEIGHT) - 1];
      if (isSignal(row)) viewport.selectedName = row.name;
      viewport.goToPixel(shiftKey || button === 2 ? 'B' : 'A', offsetX);
    }
    drag = null;
  }
</script>

<div class="grow" bind:clientWidth={viewport.width}>
  <canvas
    bind:this={canvas}
    tabindex="0"
    role="slider"
    aria-label="Cursor on the waveform"
    aria-valuemax={viewport.waveform.cycles - 1}
    aria-valuenow={viewport.cursors.A}
    style:height="{RULER_HEIGHT + (viewport.rows.length + 1) * ROW_HEIGHT}px"
    oncontextmenu={(event) => event.preventDefault()}
    {onkeydown}
    {onwheel}
    {onpointerdown}
    {onpointermove}
    {onpointerup}
  ></canvas>
</div>

<style>
  canvas {
    display: block;
    width: 100%;
    cursor: crosshair;
  }
</style>
