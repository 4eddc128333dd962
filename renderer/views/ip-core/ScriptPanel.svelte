<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Play from '@lucide/svelte/icons/play';
  import Save from '@lucide/svelte/icons/save';
  import SkipBack from '@lucide/svelte/icons/skip-back';
  import Square from '@lucide/svelte/icons/square';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { BUS_COMMANDS } from '@shared/routes/avalon/statement';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { chooseFile } from '../../state/files';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import { ipCore } from './ip-core.svelte';
  import { scriptFiles } from './script-files.svelte';
  import ScriptEditor from './ScriptEditor.svelte';
  import ScriptFileList from './ScriptFileList.svelte';

  const checked = new Live(() => api.ipCore.check(ipCore.script, scriptFiles.places), { quiet: true });
  const problem = $derived(
    checked.value ? `Line ${checked.value.line}: ${checked.value.message}` : checked.problem,
  );
  const refusal = $derived(ipCore.busyRefusal ?? problem);
  const isRunning = $derived(ipCore.busyRefusal !== null);
  let areCommandsOpen = $state(false);

  const run = (): unknown => refusal ?? ipCore.advance('end');
</script>

<!-- A missing file may have been put beside the script meanwhile. -->
<svelte:window onfocus={() => checked.refresh()} />

<section class="fill" aria-label="Script">
  <div class="toolbar slim wrap">
    <Button
      kind="primary"
      icon={isRunning ? Square : Play}
      key={isRunning ? 'stop' : undefined}
      refusal={isRunning ? null : problem}
      onclick={isRunning ? () => ipCore.stop() : run}
    >
      {isRunning ? 'Stop' : 'Run'}
    </Button>
    <div class="steps row">
      <Button
        icon={StepForward}
        label="Step one transaction"
        repeats
        {refusal}
        onclick={() => ipCore.advance('transaction')}
      >
        Transaction
      </Button>
      <Button
        icon={StepForward}
        label="Step one cycle"
        repeats
        {refusal}
        onclick={() => ipCore.advance('cycle')}
      >
        Cycle
      </Button>
    </div>
    <Button
      kind="quiet"
      icon={SkipBack}
      label="Back to the first line"
      {refusal}
      onclick={() => ipCore.rewind()}
    />
    <span class="grow"></span>
    {#if ipCore.replacedScript}
      <Button
        kind="quiet"
        icon={Undo}
        label="Bring back your earlier script"
        onclick={() => ipCore.bringBackScript()}
      />
    {/if}
    <Button
      kind="quiet"
      icon={FolderOpen}
      key="open"
      label="Open script"
      onclick={async () => ipCore.openScript(await chooseFile('script'))}
    />
    <Button kind="quiet" icon={Save} key="save" label="Save script" onclick={() => ipCore.saveScript()} />
    <Button kind="quiet" icon={CircleHelp} label="Commands" onclick={() => (areCommandsOpen = true)} />
  </div>
  <ScriptEditor
    bind:text={ipCore.script}
    nextLine={ipCore.nextLine}
    errorLine={checked.value?.line ?? null}
    onrun={run}
  />
  {#if problem}<Callout severity="error">{problem}</Callout>{/if}
  <ScriptFileList />
</section>

{#if areCommandsOpen}
  <Dialog title="Commands" width={720} onclose={() => (areCommandsOpen = false)}>
    <p class="muted">
      One to a line, in a script or at the console. Addresses count words, and <code>#</code> starts a comment.
    </p>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard scrolls it) -->
    <table class="data" tabindex="0">
      <tbody>
        {#each BUS_COMMANDS as { usage, summary } (usage)}
          <tr><th scope="row" class="mono">{usage}</th><td>{summary}</td></tr>
        {/each}
      </tbody>
    </table>
  </Dialog>
{/if}

<style>
  .toolbar {
    gap: 3px;
    padding-inline: 6px;
  }
  .steps {
    gap: 3px;
  }
  th {
    white-space: nowrap;
  }
  /* The two steps lose their icons, so that the buttons keep to one line. */
  @container view (width < 1000px) {
    .steps :global(svg) {
      display: none;
    }
    .toolbar,
    .steps {
      gap: 1px;
    }
    .toolbar {
      padding-inline: 3px;
    }
  }
</style>
