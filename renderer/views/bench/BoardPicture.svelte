<script lang="ts">
  import type { BenchDevice, BenchView } from '@shared/api/bench';
  import { runningText } from '@shared/bench/boot-text';

  const { bench, device }: { bench: BenchView; device: BenchDevice | undefined } = $props();
  const { powered, faults } = $derived(bench);
  const plug = $derived(faults.noCable ? 'unplugged' : faults.brokenChain ? 'loose' : 'plugged in');
  const isDone = $derived(Boolean(device?.running));
  const label = $derived(
    `Power ${powered ? 'on' : 'off'}, cable ${plug}, CONF_DONE ${isDone ? 'high' : 'low'}` +
      (device ? `. ${device.name}: ${runningText(device, powered)}` : ''),
  );
</script>

{#snippet lamp(y: number, name: string, isLit: boolean)}
  <circle class={['lamp', { isLit }]} cx="67" cy={y} r="3" />
  <text x="72" y={y + 2.8}>{name}</text>
{/snippet}

<svg viewBox="0 0 124 72" role="img" aria-label={label}>
  <title>{label}</title>
  <rect class="board" x="0.5" y="0.5" width="123" height="55" rx="4" />
  {#if device}
    <path class="pins" d="M7 12v32M57 12v32M15 6h35M15 50h35" />
    <rect class="chip" x="9" y="8" width="46" height="40" rx="2" />
    <text class="marking" x="32" y="22">{device.part.density}</text>
    <text class={['marking', 'image', { isOld: device.running?.outdated }]} x="32" y="38">
      {device.running?.source ?? '—'}
    </text>
  {:else}
    <rect class="socket" x="9" y="8" width="46" height="40" rx="2" />
  {/if}
  {@render lamp(12, 'POWER', powered)}
  {@render lamp(25, 'CONF_DONE', isDone)}
  <text x="64" y="46">JTAG</text>
  <rect class="socket" x="90" y="38" width="26" height="10" rx="1" />
  <g
    class={['cable', { isFaulty: plug !== 'plugged in' }]}
    transform={{ unplugged: 'translate(0 19)', loose: 'rotate(-16 90 50)', 'plugged in': '' }[plug]}
  >
    <path d="M103 48v28" />
    <rect x="90" y="38" width="26" height="10" rx="1" />
  </g>
</svg>

<style>
  svg {
    display: block;
    width: 100%;
  }
  text {
    fill: var(--text);
    font-size: 7.8px;
    font-weight: 500;
  }
  .board {
    fill: var(--good-wash);
    stroke: var(--strong-line);
  }
  .pins {
    stroke: var(--muted);
    stroke-width: 3;
    stroke-dasharray: 2 2;
  }
  .chip {
    fill: var(--surface);
    stroke: var(--muted);
  }
  .socket {
    fill: none;
    stroke: var(--muted);
    stroke-dasharray: 2 1.5;
  }
  .marking {
    fill: var(--muted);
    font-size: 9px;
    text-anchor: middle;
  }
  .image {
    fill: var(--text);
    font-size: 12px;
    font-weight: 650;
  }
  .isOld {
    fill: var(--caution);
  }
  .lamp {
    fill: var(--surface);
    stroke: var(--muted);
    stroke-width: 0.8;
  }
  .isLit {
    fill: var(--good);
    stroke: var(--good);
  }
  .cable {
    fill: var(--accent);
    color: var(--accent);
  }
  .cable path {
    stroke: currentColor;
    stroke-width: 12;
    opacity: 0.55;
  }
  .isFaulty {
    fill: var(--caution);
    color: var(--caution);
  }
</style>
