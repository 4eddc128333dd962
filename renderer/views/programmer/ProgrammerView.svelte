<script lang="ts">
  import Split from '../../components/Split.svelte';
  import { provideCommands } from '../../state/commands.svelte';
  import { host } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';
  import ActionButtons from './ActionButtons.svelte';
  import AddDeviceDialog from './AddDeviceDialog.svelte';
  import ChainPicture from './ChainPicture.svelte';
  import ChainTable from './ChainTable.svelte';
  import { programmerCommands } from './commands';
  import ExamplesDialog from './ExamplesDialog.svelte';
  import FlashPanel from './FlashPanel.svelte';
  import HardwareSetupDialog from './HardwareSetupDialog.svelte';
  import { nextHint } from './hints';
  import JobPanel from './JobPanel.svelte';
  import MessagePane from './MessagePane.svelte';
  import MissingFilesDialog from './MissingFilesDialog.svelte';
  import { Programmer } from './programmer.svelte';
  import SelectDeviceDialog from './SelectDeviceDialog.svelte';
  import Toolbar from './Toolbar.svelte';

  const programmer = new Programmer();
  provideCommands(programmerCommands(programmer));
  shell.dropHandlers.programmer = (files) => programmer.addFiles(files);
  shell.useInProgrammer = (file) => programmer.useFile(file);
  // Where a file goes depends on the rows, so they must be known first.
  const isLoaded = $derived(programmer.view !== undefined);
  $effect(() => {
    if (isLoaded) host.onFilesOpened?.((files) => programmer.addFiles(files));
  });
  const closeDialog = (): null => (programmer.dialog = null);
</script>

<!-- A file may have been rebuilt while the user was in Quartus. -->
<svelte:window onfocus={() => programmer.refresh()} />

{#if programmer.view}
  {@const view = programmer.view}
  {@const hint = programmer.isRunning ? null : nextHint(view)}
  <section class="fill" aria-label="Programmer" hidden={shell.view !== 'programmer'}>
    <Toolbar {programmer} settings={view.settings} {hint} />
    <div class="grow">
      <Split name="messages" direction="vertical" size={75}>
        {#snippet first()}
          <div class="work">
            <ActionButtons hinted={hint?.command} />
            <div class="grow surface">
              <Split name="table" direction="vertical" size={36}>
                {#snippet first()}<ChainTable {programmer} />{/snippet}
                {#snippet second()}
                  <Split name="timing" direction="horizontal" size={62}>
                    {#snippet first()}
                      <div class="work">
                        <ChainPicture {programmer} />
                        <FlashPanel {programmer} preview={view.preview} />
                      </div>
                    {/snippet}
                    {#snippet second()}<JobPanel {programmer} preview={view.preview} />{/snippet}
                  </Split>
                {/snippet}
              </Split>
            </div>
          </div>
        {/snippet}
        {#snippet second()}
          <MessagePane
            messages={[
              ...view.messages,
              ...(programmer.isRunning ? (programmer.job?.report.messages ?? []) : []),
            ]}
          />
        {/snippet}
      </Split>
    </div>
  </section>

  {#if programmer.dialog === 'hardware'}
    <HardwareSetupDialog
      settings={view.settings}
      isUnplugged={programmer.isUnplugged}
      onclose={closeDialog}
    />
  {:else if programmer.dialog === 'add-device'}
    <AddDeviceDialog {programmer} onclose={closeDialog} />
  {:else if programmer.dialog === 'examples'}
    <ExamplesDialog {programmer} onclose={closeDialog} />
  {:else if programmer.dialog === 'missing-files' && view.rows.some(({ missingFile }) => missingFile)}
    <MissingFilesDialog {programmer} onclose={closeDialog} />
  {:else if programmer.detected}
    <SelectDeviceDialog
      {programmer}
      devices={programmer.detected}
      onclose={() => (programmer.detected = null)}
    />
  {/if}
{/if}

<style>
  .work {
    display: flex;
    height: 100%;
  }
</style>
