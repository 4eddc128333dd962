<script lang="ts">
  import { formatSeconds } from '@shared/base/figures';
  import type { StepReport } from '@shared/bench/report';
  import { stepTitle } from './step-text';

  const { steps }: { steps: readonly StepReport[] } = $props();
</script>

<div class="timeline" role="img" aria-label="Timeline of the steps, in proportion to their device time">
  {#each steps as step, index (index)}
    <div
      class="step {step.operation} {step.state}"
      style:flex-grow={step.plannedSeconds * 1000}
      title="{stepTitle(step)}: {formatSeconds(step.plannedSeconds)}"
    >
      <div
        class="done"
        style:transform="scaleX({step.state === 'waiting' ? 0 : step.deviceSeconds / step.plannedSeconds})"
      ></div>
      <span>{stepTitle(step)}</span>
    </div>
  {/each}
</div>

<style>
  .timeline {
    display: flex;
    flex: none;
    gap: 1px;
    height: 20px;
    overflow: hidden;
    border-radius: var(--radius);
  }
  .step {
    --tone: var(--good);
    position: relative;
    flex-basis: 2px;
    background: var(--hover);
    container-type: inline-size;
  }
  .erase {
    --tone: var(--caution);
  }
  .program {
    --tone: var(--accent);
  }
  .failed,
  .stopped {
    --tone: var(--bad);
  }
  .done {
    height: 100%;
    border-bottom: 3px solid var(--tone);
    background: color-mix(in srgb, var(--tone) 28%, var(--surface));
    transform-origin: left;
  }
  span {
    position: absolute;
    inset: 0;
    padding-left: 5px;
    font-size: 11px;
    line-height: 18px;
    white-space: nowrap;
  }
  @container (width < 84px) {
    span {
      display: none;
    }
  }
</style>
