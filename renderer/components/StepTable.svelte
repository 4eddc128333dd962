<script lang="ts">
  import { formatSeconds, grouped, sum } from '@shared/base/figures';
  import type { StepReport } from '@shared/bench/report';
  import { stepRate, stepTitle } from './step-text';

  const { steps }: { steps: readonly StepReport[] } = $props();
  const severalDevices = $derived(steps.some(({ device }) => device !== steps[0].device));
</script>

<div>
  <table class="data fixed" aria-label="Steps">
    <thead>
      <tr>
        <th>Step</th>
        <th class="figure">Device time</th>
        <th class="figure">Words</th>
        <th class="figure">Rate</th>
      </tr>
    </thead>
    <tbody>
      {#each steps as step, index (index)}
        {@const ended = step.state === 'failed' || step.state === 'stopped'}
        <tr
          class:muted={step.state === 'waiting'}
          class:selected={step.state === 'running'}
          class:bad={ended}
        >
          <td class="clip">
            {stepTitle(step)}{ended ? `: ${step.state}` : ''}{severalDevices ? ` · ${step.device}` : ''}
          </td>
          <td class="figure">{step.deviceSeconds > 0 ? formatSeconds(step.deviceSeconds) : '—'}</td>
          <td class="figure">{step.words > 0 ? grouped(step.words) : ''}</td>
          <td class="figure">{stepRate(step)}</td>
        </tr>
      {/each}
    </tbody>
    <tfoot>
      <tr>
        <th scope="row">Total</th>
        <td class="figure"><b>{formatSeconds(sum(steps.map(({ deviceSeconds }) => deviceSeconds)))}</b></td>
        <td colspan="2"></td>
      </tr>
    </tfoot>
  </table>
</div>

<style>
  div {
    container: steps / inline-size;
  }
  table {
    font-size: 12px;
  }
  table.data :is(td, th) {
    padding: 2px 6px;
  }
  th.figure {
    width: 21%;
  }
  th.figure:last-child {
    width: 24%;
  }
  th.figure:nth-child(3) {
    width: 17%;
  }
  /* The rate and the words make room for the step's name and its fate. */
  @container steps (width < 330px) {
    tr > :nth-child(n + 3) {
      display: none;
    }
    table.data th.figure {
      width: 80px;
    }
  }
</style>
