<script lang="ts">
  import { kindsHolding, listExtensions } from '@shared/formats/formats';
  import Copy from '@lucide/svelte/icons/copy';
  import type { CoreView } from '@shared/api/ip-core';
  import { cHeader } from '@shared/routes/avalon/c-header';
  import { parameterRefusal } from '@shared/routes/avalon/parameters';
  import { portsOf } from '@shared/routes/avalon/ports';
  import { DUAL_PORTS } from '@shared/routes/avalon/waveform';
  import Button from '../../../components/Button.svelte';
  import Callout from '../../../components/Callout.svelte';
  import { chooseFile } from '../../../state/files';
  import { copyText } from '../../../state/notices.svelte';
  import { ask } from '../../../state/question.svelte';
  import { ipCore } from '../ip-core.svelte';
  import AddressTable from './AddressTable.svelte';
  import BlockDiagram from './BlockDiagram.svelte';
  import { draft } from './draft.svelte';
  import ParameterFields from './ParameterFields.svelte';

  const { core }: { core: CoreView } = $props();
  const { part, setup } = $derived(core);
  const { parameters, initialises, file } = $derived(draft);
  const ports = $derived(portsOf(part, parameters));
  const isChanged = $derived(draft.differsFrom(core));
  const reason = $derived(parameterRefusal(part, parameters));
  const refusal = $derived(reason && `This core cannot be generated: ${reason}.`);

  async function generate(): Promise<void> {
    if (initialises && 'device' in setup.target) {
      const text = `The UFM of ${setup.target.device} will be ${file ? `replaced by ${file.name}` : 'erased'}.`;
      if (!(await ask({ title: 'Initialize Flash Content', text, yes: 'Initialize' }))) return;
    }
    await ipCore.build(draft.setupFor(core));
    ipCore.tab = 'Simulation';
  }
</script>

<section class="fill" aria-label="Parameters">
  <div class="columns grow scroll padded">
    <div class="stack">
      <h2 class="ruled">On-Chip Flash for the {part.code}</h2>
      <div class="form">
        <ParameterFields {part} bind:parameters={draft.parameters} />
        <span>Initialization</span>
        <label class="row" for="initialises">
          <input id="initialises" type="checkbox" bind:checked={draft.initialises} />Initialize flash content
        </label>
        <span></span>
        <div class="row">
          <Button onclick={async () => draft.initialiseFrom(await chooseFile('initialisation'))}>
            Choose File…
          </Button>
          {#if file && initialises}
            <span class="clip" title={file.path}>{file.name}</span>
            <button class="plain link" onclick={() => (draft.file = null)}>Remove</button>
          {:else}
            <span class="small muted">
              A {listExtensions(kindsHolding('text'))} file. Without one, initializing blanks the UFM.
            </span>
          {/if}
        </div>
      </div>
      <h2 class="ruled">Flash memory</h2>
      <AddressTable {part} bind:parameters={draft.parameters} />
      {#if refusal}<Callout severity="error">{refusal}</Callout>{/if}
    </div>
    <div class="stack">
      <h2 class="ruled">Block diagram</h2>
      <BlockDiagram core="On-Chip Flash" {ports} />
      {#if !ports.some(({ name }) => name.startsWith('avmm_csr'))}
        <p class="small muted">With no sector to write, the core has no control port and no write signals.</p>
      {/if}
      {#if parameters.mode === 'dual-compressed'}<BlockDiagram
          core="Dual Configuration"
          ports={DUAL_PORTS}
        />{/if}
    </div>
  </div>
  <div class="toolbar foot">
    <Button kind="primary" refusal={ipCore.busyRefusal ?? refusal} onclick={generate}>Generate</Button>
    <Button onclick={() => draft.restoreDefaults(core)}>Restore Defaults</Button>
    <span class="grow clip small {isChanged ? 'caution' : 'muted'}">
      {isChanged ? 'Not generated yet.' : 'The simulation runs this core.'} Generate starts it afresh, with an empty
      log and waveform.
    </span>
    <Button icon={Copy} {refusal} onclick={() => copyText(cHeader(part, parameters))}>
      Copy as C Header
    </Button>
  </div>
</section>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(560px, 760px) minmax(280px, 420px);
    align-items: start;
    gap: 28px;
  }
  @container view (width < 1000px) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
  }
  .form + h2 {
    margin-top: 8px;
  }
</style>
