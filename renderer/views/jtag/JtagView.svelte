<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import { untrack } from 'svelte';
  import { counted, formatSeconds } from '@shared/base/figures';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import ChainSelect from '../../components/ChainSelect.svelte';
  import Empty from '../../components/Empty.svelte';
  import SpeedSelect from '../../components/SpeedSelect.svelte';
  import ViewBar from '../../components/ViewBar.svelte';
  import { chooseFile } from '../../state/files';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import CablePanel from './CablePanel.svelte';
  import { chainRefusal, jtag } from './jtag.svelte';
  import JtagMessages from './JtagMessages.svelte';
  import ManualPanel from './ManualPanel.svelte';
  import ScanTable from './ScanTable.svelte';
  import StateDiagram from './StateDiagram.svelte';
  import TapPages from './TapPages.svelte';

  const live = new Live(() => (void jtag.revision, api.jtag.view()), { quiet: true });
  const view = $derived(live.value);

  $effect.pre(() => {
    if (view) untrack(() => jtag.follow(view));
  });
</script>

<section class="fill" aria-label="JTAG">
  {#if view}
    {@const { driver, taps } = view}
    <ViewBar title="JTAG">
      <ChainSelect names={taps.map(({ device }) => device.name)} bind:index={jtag.index} />
      <span class="grow clip muted" role="status">
        {#if driver}<b class="good">{driver.name} has the chain.</b>{/if}
        {#if view.tckCycles > 0}
          {counted(view.tckCycles, 'TCK cycle')} · {formatSeconds(view.seconds)} of device time
        {/if}
      </span>
      {#snippet actions()}
        <SpeedSelect speed={view.speed} onchange={api.jtag.setSpeed} />
        <Button
          kind="primary"
          icon={Play}
          key="open"
          refusal={chainRefusal(view)}
          onclick={async () => jtag.open(await chooseFile('jtag'))}
        >
          Play File…
        </Button>
        <Button
          icon={Square}
          key="stop"
          refusal={driver?.kind === 'file' ? null : 'No file is playing.'}
          onclick={() => api.jtag.stop()}
        >
          Stop
        </Button>
      {/snippet}
    </ViewBar>
    {#if view.linkProblem}<Callout severity="warning">{view.linkProblem}</Callout>{/if}
    {#if jtag.offer}
      {@const { file, actions } = jtag.offer}
      <div class="toolbar wrap" role="group" aria-label="Actions">
        <span>Which action of <b>{file.name}</b>?</span>
        {#each actions as action (action)}
          <Button refusal={chainRefusal(view)} onclick={() => jtag.play(file, action)}>{action}</Button>
        {/each}
        <Button kind="quiet" onclick={() => (jtag.offer = null)}>Cancel</Button>
      </div>
    {/if}
    <div class="panels grow surface">
      <div class="side scroll">
        <StateDiagram state={view.state} />
        <ManualPanel {view} />
      </div>
      <div class="fill scroll">
        <div class="pages"><TapPages {view} /></div>
        <CablePanel {view} />
        <ScanTable showsDevice={taps.length > 1} />
        <JtagMessages messages={view.messages} />
      </div>
    </div>
  {:else}
    <Empty>{live.problem ?? 'Reading the chain…'}</Empty>
  {/if}
</section>

<style>
  .panels {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(340px, 26%, 440px) minmax(0, 1fr);
  }
  .side {
    border-right: 1px solid var(--line);
  }
  .pages {
    display: flex;
    flex: 0 1 auto;
    min-height: 120px;
    max-height: 36%;
    border-bottom: 1px solid var(--line);
  }
</style>
