<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import type { ChosenFile } from '@shared/base/chosen-file';
  import { folded } from '@shared/base/names';
  import { kindsHolding, listExtensions } from '@shared/formats/formats';
  import { fitsFilter } from '@shared/formats/file-filters';
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import Split from '../../components/Split.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import ViewBar from '../../components/ViewBar.svelte';
  import { Live } from '../../state/live.svelte';
  import { showError, showNotice } from '../../state/notices.svelte';
  import { shell } from '../../state/shell.svelte';
  import BusConsole from './BusConsole.svelte';
  import BusExamplesDialog from './BusExamplesDialog.svelte';
  import CorePanel from './CorePanel.svelte';
  import ScriptPanel from './ScriptPanel.svelte';
  import TargetSelect from './TargetSelect.svelte';
  import { ipCore, TABS } from './ip-core.svelte';
  import ParameterEditor from './parameters/ParameterEditor.svelte';
  import { draft } from './parameters/draft.svelte';
  import { scriptFiles } from './script-files.svelte';
  import { update } from './update/update.svelte';
  import UpdatePage from './update/UpdatePage.svelte';
  import WaveformPanel from './waveform/WaveformPanel.svelte';

  const loading = new Live(() => ipCore.refresh(), { quiet: true });
  const { core } = $derived(ipCore);

  let areExamplesOpen = $state(false);

  async function take(file: ChosenFile): Promise<void> {
    if (fitsFilter(file, 'script')) return ipCore.openScript(file);
    if (ipCore.tab === 'Update')
      return update.busyRefusal ? showNotice(update.busyRefusal) : update.choose(file);
    // A .hex can be either. It is the script's where the script names it.
    const isNamed = ipCore.tab === 'Simulation' && folded(ipCore.script).includes(folded(file.name));
    if (fitsFilter(file, 'initialisation') && !isNamed) {
      draft.initialiseFrom(file);
      ipCore.tab = 'Parameters';
    } else if (fitsFilter(file, 'programming')) {
      scriptFiles.add(file);
      ipCore.tab = 'Simulation';
    } else
      showNotice(
        `${file.name} is of no use here. Drop a .bus script, an .rpd or .pof for it to write, or a ${listExtensions(kindsHolding('text'))} to initialize the flash.`,
      );
  }

  shell.dropHandlers['ip-core'] = async (files) => {
    for (const file of files) await take(file).catch(showError);
  };
</script>

<section class="fill" aria-label="IP Core">
  <ViewBar title="IP Core">
    <Tabs label="Page" options={TABS} bind:value={ipCore.tab} />
    <span class="grow"></span>
    {#if core && ipCore.tab !== 'Update'}<TargetSelect {core} />{/if}
    {#snippet actions()}
      <Button icon={BookOpen} refusal={ipCore.busyRefusal} onclick={() => (areExamplesOpen = true)}>
        Examples…
      </Button>
    {/snippet}
  </ViewBar>
  {#if ipCore.tab === 'Update'}
    <div class="grow surface"><UpdatePage /></div>
  {:else if core}
    <div class="grow surface" hidden={ipCore.tab !== 'Simulation'}>
      <Split name="IP core waveform" direction="vertical" size={44}>
        {#snippet first()}
          <div class="panels">
            <ScriptPanel />
            <BusConsole {core} />
            <CorePanel {core} />
          </div>
        {/snippet}
        {#snippet second()}<WaveformPanel />{/snippet}
      </Split>
    </div>
    <div class="grow surface" hidden={ipCore.tab !== 'Parameters'}>
      <ParameterEditor {core} />
    </div>
  {:else}
    <Empty>{loading.problem ?? 'Building the core…'}</Empty>
  {/if}
</section>

{#if areExamplesOpen}<BusExamplesDialog onclose={() => (areExamplesOpen = false)} />{/if}

<style>
  .panels {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(410px, 1fr) minmax(0, 1.1fr) 290px;
    height: 100%;
  }
  @container view (width < 1000px) {
    .panels {
      grid-template-columns: minmax(0, 1.25fr) minmax(0, 1fr) 270px;
    }
  }
  .panels > :global(* + *) {
    border-left: 1px solid var(--line);
  }
</style>
