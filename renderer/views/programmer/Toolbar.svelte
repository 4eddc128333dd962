<script lang="ts">
  import Cable from '@lucide/svelte/icons/cable';
  import X from '@lucide/svelte/icons/x';
  import { formatHertz } from '@shared/base/figures';
  import { PROGRAMMER_MODES, type ProgrammerSettings } from '@shared/routes/programmer/setup';
  import Button from '../../components/Button.svelte';
  import { barOf } from '../../components/job-bar';
  import ProgressBar from '../../components/ProgressBar.svelte';
  import SpeedSelect from '../../components/SpeedSelect.svelte';
  import ViewBar from '../../components/ViewBar.svelte';
  import { runCommand } from '../../state/commands.svelte';
  import { api } from '../../state/service.svelte';
  import type { Hint } from './hints';
  import { Programmer } from './programmer.svelte';

  const {
    programmer,
    settings,
    hint,
  }: { programmer: Programmer; settings: ProgrammerSettings; hint: Hint | null } = $props();
  const { configure } = api.programmer;
  const cable = $derived(programmer.isUnplugged ? null : settings.cable);
  const { lock } = $derived(programmer);

  const progress = $derived.by(() => {
    const report = programmer.job?.report;
    return !report || programmer.job?.isOutdated ? { share: 0, text: '' } : barOf(report);
  });
</script>

<ViewBar title="Programmer">
  <Button
    icon={Cable}
    refusal={lock}
    hinted={hint?.command === 'hardware-setup'}
    onclick={() => runCommand('hardware-setup')}
  >
    Hardware Setup…
  </Button>
  <span class="cable clip" data-testid="cable">
    {cable ?? 'No Hardware'}
    {#if cable}<span class="muted">· {formatHertz(settings.tckHz)}</span>{/if}
  </span>
  <label class="row">
    Mode
    <select
      class="mode"
      disabled={lock !== null}
      title={lock}
      bind:value={() => settings.mode, (mode) => void configure({ mode })}
    >
      {#each PROGRAMMER_MODES as mode (mode)}<option>{mode}</option>{/each}
    </select>
  </label>
  <SpeedSelect speed={settings.speed} onchange={(speed) => configure({ speed })} />
  <div class="progress row grow">Progress <ProgressBar {...progress} /></div>
</ViewBar>
<div class="toolbar slim">
  <label
    class="isp row"
    title={lock ?? 'The design keeps running, and a new image waits for the next power cycle.'}
  >
    <input
      type="checkbox"
      disabled={lock !== null}
      bind:checked={() => settings.realTimeIsp, (realTimeIsp) => void configure({ realTimeIsp })}
    />
    Enable real-time ISP to allow background programming when available
  </label>
  {#if hint}
    <div class="hint row" role="note" aria-label="Hint">
      <b>Step {hint.step} of 7</b>
      <span class="clip">{hint.text}</span>
      <Button kind="quiet" icon={X} label="Hide the hints" onclick={() => configure({ showHints: false })} />
    </div>
  {/if}
</div>

<style>
  .toolbar {
    gap: 14px;
  }
  .cable {
    width: 210px;
  }
  .mode {
    width: 110px;
  }
  .progress {
    justify-content: flex-end;
    min-width: 200px;
  }
  .isp {
    flex: none;
  }
  .hint {
    min-width: 0;
    margin-left: auto;
    padding-left: 10px;
    border-radius: var(--radius);
    background: var(--accent-wash);
  }
  .hint b {
    color: var(--accent);
    white-space: nowrap;
  }
</style>
