<script lang="ts">
  import type { ChosenFile } from '@shared/base/chosen-file';
  import { STARTER_BOARD } from '@shared/chip/boards';
  import { modeRefusal } from '@shared/chip/modes';
  import { parsePart } from '@shared/chip/part';
  import { EXAMPLES, JAM_EXAMPLE } from '@shared/features/examples/examples';
  import { fitsFilter } from '@shared/formats/file-filters';
  import Dialog from '../../components/Dialog.svelte';
  import FileChoice from '../../components/FileChoice.svelte';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import type { Programmer } from './programmer.svelte';

  const { programmer, onclose }: { programmer: Programmer; onclose: () => void } = $props();
  const recent = new Live(() => api.files.recent());
  const part = $derived(programmer.device?.part ?? parsePart(STARTER_BOARD.part));
  const fitsJam = $derived(part.idcode === parsePart(JAM_EXAMPLE.partName).idcode);
  const examples = $derived([
    ...EXAMPLES.map((example) => ({ ...example, refusal: modeRefusal(part, example.mode) })),
    { ...JAM_EXAMPLE, refusal: fitsJam ? null : `This program is for the ${JAM_EXAMPLE.partName} only.` },
  ]);
  const others = $derived(
    (recent.value ?? [])
      .filter((file) => fitsFilter(file, 'programmer', 'chain'))
      .filter(({ name, path }) => path ?? !examples.some((example) => example.name === name)),
  );

  async function use(choice: ChosenFile | Promise<ChosenFile>): Promise<void> {
    await programmer.useFile(await choice);
    onclose();
  }
</script>

<Dialog title="Examples and Recent Files" width={560} {onclose}>
  <p class="muted">
    Made for the {part.name}. Their UFM data is real; their configuration image is a stand-in, so they are for
    practice only.
  </p>
  <div class="choices">
    {#each examples as { name, about, refusal } (name)}
      <FileChoice {name} {about} {refusal} onchoose={() => use(api.files.example(name, part.code))} />
    {/each}
  </div>
  {#if others.length > 0}
    <h3>Recent</h3>
    <div class="choices">
      {#each others as file (file.id)}
        <FileChoice name={file.name} about={file.path ?? 'Kept in the library'} onchoose={() => use(file)} />
      {/each}
    </div>
  {/if}
</Dialog>
