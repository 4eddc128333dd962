<script lang="ts">
  import { untrack } from 'svelte';
  import type { Entry } from '@shared/api/library';
  import { OUTPUT_KINDS, type OutputKind } from '@shared/formats/formats';
  import Dialog from '../../components/Dialog.svelte';
  import { saveAs } from '../../state/files';
  import { api } from '../../state/service.svelte';

  const { entry, onclose }: { entry: Entry; onclose: () => void } = $props();
  let format = $state<OutputKind>(untrack(() => entry.format) ?? 'pof');
  const offered = $derived(OUTPUT_KINDS.filter((kind) => kind !== 'pof' || entry.part));

  async function run(): Promise<void> {
    await saveAs(await api.library.exportEntry(entry.id, format));
  }
</script>

<Dialog title="Export" action={{ label: 'Save…', run }} {onclose}>
  <div class="form">
    <label>
      Format
      <select bind:value={format}>
        {#each offered as kind (kind)}
          <option value={kind}>
            .{kind}: {kind === 'pof' ? 'the whole flash' : 'the UFM'}
          </option>
        {/each}
      </select>
    </label>
  </div>
  <p class="muted">For other sections, dialects and bit orders, use the Convert view.</p>
</Dialog>
