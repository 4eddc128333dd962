<script lang="ts">
  import { provideCommands } from '../state/commands.svelte';
  import { fileOffer } from '../state/file-offer.svelte';
  import { handleShortcut, runNativeCommand } from '../state/keys';
  import { practice } from '../state/practice.svelte';
  import { host } from '../state/service.svelte';
  import { shell, type ViewName } from '../state/shell.svelte';
  import BenchDialog from '../views/bench/BenchDialog.svelte';
  import NewDeviceDialog from '../views/bench/NewDeviceDialog.svelte';
  import ExercisePanel from '../views/practice/ExercisePanel.svelte';
  import FileOfferDialog from '../views/practice/FileOfferDialog.svelte';
  import ProgrammerView from '../views/programmer/ProgrammerView.svelte';
  import StorageAlert from '../views/storage/StorageAlert.svelte';
  import AboutDialog from './AboutDialog.svelte';
  import DropTarget from './DropTarget.svelte';
  import Notices from './Notices.svelte';
  import QuestionDialog from './QuestionDialog.svelte';
  import Sidebar from './Sidebar.svelte';
  import { VIEWS } from './views';

  const view = $derived(VIEWS.find(({ name }) => name === shell.view) ?? VIEWS[0]);
  const loading = $derived(view.load?.());
  let isPaletteOpen = $state(false);
  let isAboutOpen = $state(false);
  let main: HTMLElement;

  /** The next Tab then goes to the view's first control. */
  function enter(name: ViewName): void {
    shell.view = name;
    main.focus();
  }

  // A link from one view into another would leave the focus on something that has gone.
  $effect.pre(() => {
    void shell.view;
    if (main?.contains(document.activeElement)) main.focus();
  });

  provideCommands({
    ...Object.fromEntries(VIEWS.map(({ name }) => [`view-${name}`, { run: () => enter(name) }])),
    // The panel takes this over while there is one.
    'go-to-exercise': { run: () => enter('practice') },
    'edit-bench': { run: () => (shell.isBenchOpen = true) },
    'command-palette': { run: () => (isPaletteOpen = true) },
    manual: { run: () => (shell.manualPlace = 'docs/manual.md') },
    'help-on-view': { run: () => (shell.manualPlace = view.page) },
    about: { run: () => (isAboutOpen = true) },
  });
  host.onCommand(runNativeCommand);
</script>

<svelte:window onkeydown={handleShortcut} />

<div class="fill">
  {#if !host.hasNativeMenu}{#await import('./MenuBar.svelte') then { default: MenuBar }}
      <MenuBar />
    {/await}
  {/if}
  {#if host.oneFile}<StorageAlert service={host.oneFile} />{/if}
  <div class="body grow">
    <Sidebar />
    <main class="grow" tabindex="-1" bind:this={main}>
      <ProgrammerView />
      {#await loading then loaded}
        {#if loaded}<loaded.default />{/if}
      {/await}
      <DropTarget />
    </main>
    {#if practice.isUnderWay}<ExercisePanel />{/if}
  </div>
  <Notices />
</div>

{#if shell.isBenchOpen}<BenchDialog onclose={() => (shell.isBenchOpen = false)} />{/if}
{#if shell.newDevice}<NewDeviceDialog
    part={shell.newDevice.part}
    onclose={() => (shell.newDevice = null)}
  />{/if}
{#if isPaletteOpen}
  {#await import('./CommandPalette.svelte') then { default: CommandPalette }}
    <CommandPalette onclose={() => (isPaletteOpen = false)} />
  {/await}
{/if}
{#if shell.manualPlace}
  {#await import('../manual/ManualDialog.svelte') then { default: ManualDialog }}
    <ManualDialog place={shell.manualPlace} onclose={() => (shell.manualPlace = null)} />
  {/await}
{/if}
{#if isAboutOpen}<AboutDialog onclose={() => (isAboutOpen = false)} />{/if}
<QuestionDialog />
{#if fileOffer.open}<FileOfferDialog {...fileOffer.open} />{/if}

<style>
  main {
    position: relative;
    outline: none;
    /* Views adapt to this width, which the exercise panel takes from. */
    container: view / inline-size;
  }
  .body {
    display: flex;
  }
</style>
