<script lang="ts">
  import type { ListedDevice } from '@shared/api/devices';
  import type { ChosenFile } from '@shared/base/chosen-file';
  import { EXAMPLES } from '@shared/features/examples/examples';
  import Dialog from '../../../components/Dialog.svelte';
  import FileChoice from '../../../components/FileChoice.svelte';
  import { Live } from '../../../state/live.svelte';
  import { api } from '../../../state/service.svelte';
  import { update } from './update.svelte';

  const SHOWN = 30;
  const { device, onclose }: { device: ListedDevice | undefined; onclose: () => void } = $props();
  let text = $state('');
  const found = new Live(() => api.library.search({ text, kind: 'image', limit: SHOWN }));
  const example = $derived(EXAMPLES.find(({ mode }) => mode === device?.configuration.mode));

  async function choose(file: Promise<ChosenFile>): Promise<void> {
    onclose();
    update.choose(await file);
  }
</script>

<Dialog title="Image from the Library" width={540} closeLabel="Cancel" {onclose}>
  <input type="search" maxlength="200" aria-label="Search" placeholder="Search images" bind:value={text} />
  <div class="choices">
    {#each found.value?.items ?? [] as { id, name, part } (id)}
      <FileChoice {name} about={part} onchoose={() => choose(api.library.asFile(id))} />
    {:else}
      <p class="muted">{text ? 'No image matches.' : 'The library holds no images yet.'}</p>
    {/each}
  </div>
  {#if found.value?.more}<p class="small muted">The first {SHOWN} are shown. Search to find others.</p>{/if}
  {#if device && example}
    <h3>Example</h3>
    <FileChoice
      name={example.name}
      about="A stand-in design, made for the {device.part.density}"
      onchoose={() => choose(api.files.example(example.name, device.part.code))}
    />
  {/if}
</Dialog>
