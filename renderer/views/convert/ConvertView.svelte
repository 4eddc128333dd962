<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import FileOutput from '@lucide/svelte/icons/file-output';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Save from '@lucide/svelte/icons/save';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import Empty from '../../components/Empty.svelte';
  import ViewBar from '../../components/ViewBar.svelte';
  import { chooseFile, saveAs } from '../../state/files';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';
  import { converter } from './converter.svelte';
  import InputFields from './InputFields.svelte';
  import OptionFields from './OptionFields.svelte';
  import OutputFields from './OutputFields.svelte';
  import ResultPanel from './ResultPanel.svelte';

  shell.dropHandlers.convert = (files) => converter.drop(files);

  const preview = new Live(() => (converter.isEmpty ? undefined : api.convert.preview(converter.setup)), {
    quiet: true,
  });
  const lost = $derived(Object.values(converter.missing).find(Boolean));
  const problem = $derived(lost ? `${lost} was not found. Choose it, or remove it.` : preview.problem);
  const emptyRefusal = $derived(converter.isEmpty ? 'Choose an input file or a part first.' : null);
  const refusal = $derived(problem ?? emptyRefusal);
</script>

<section class="fill" aria-label="Convert">
  <ViewBar title="Convert">
    {#snippet actions()}
      <Button
        icon={FolderOpen}
        key="open"
        onclick={async () => converter.open(await chooseFile('conversion'))}
      >
        Open Set-up…
      </Button>
      <Button
        icon={Save}
        key="save"
        refusal={emptyRefusal}
        onclick={async () => saveAs(await api.convert.saveSetup(converter.setup))}
      >
        Save Set-up…
      </Button>
      <Button onclick={() => converter.clear()}>Clear</Button>
      <Button icon={Cpu} {refusal} onclick={() => converter.useInProgrammer()}>Use in Programmer</Button>
      <Button kind="primary" icon={FileOutput} {refusal} onclick={() => converter.generate(null)}>
        Generate…
      </Button>
    {/snippet}
  </ViewBar>
  <div class="columns grow surface">
    <div class="scroll padded">
      <div class="form">
        <h2 class="ruled">Input</h2>
        <InputFields flash={preview.value?.flash} />
        <h2 class="ruled">Output</h2>
        <OutputFields />
        <h2 class="ruled">
          Device options <span class="small muted">Any change makes the file one for practice only.</span>
        </h2>
        <OptionFields flash={preview.value?.flash} />
      </div>
    </div>
    <section class="result stack scroll padded" aria-label="Result">
      {#if problem}
        <Callout severity="error">{problem}</Callout>
      {:else if preview.value}
        <ResultPanel preview={preview.value} />
      {:else}
        <Empty>
          <p>Choose or drop a file to start from. The result shows here before anything is written.</p>
          <p>
            To stamp a serial number or calibration into a build, start from its .pof and choose a UFM file.
          </p>
        </Empty>
      {/if}
    </section>
  </div>
</section>

<style>
  .columns {
    display: grid;
    grid-template-columns: min(50%, 640px) minmax(0, 1fr);
  }
  @container view (width < 860px) {
    .columns {
      grid-template-columns: 380px minmax(0, 1fr);
    }
  }
  .result {
    border-left: 1px solid var(--line);
  }
  .form {
    row-gap: 6px;
  }
  h2 {
    grid-column: 1 / -1;
  }
  h2:not(:first-child) {
    margin-top: 6px;
  }
  h2 span {
    margin-left: 6px;
    font-weight: 400;
  }
</style>
