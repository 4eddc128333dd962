<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { parsePart } from '@shared/chip/part';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import ImageStates from '../../components/ImageStates.svelte';
  import PageMap from '../../components/PageMap.svelte';
  import { Live } from '../../state/live.svelte';
  import { showNotice } from '../../state/notices.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';
  import DeviceHistory from './DeviceHistory.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import LabelField from './LabelField.svelte';
  import { library } from './library.svelte';
  import RestoreDialog from './RestoreDialog.svelte';

  const props: { id: number; inTrash: boolean; isListed: boolean } = $props();
  // The panel is made anew for each entry.
  // svelte-ignore state_referenced_locally
  const { id } = props;
  const details = new Live(() => api.library.details(id), { quiet: true });
  let dialog = $state<'export' | 'restore' | null>(null);

  function splitTags(text: string): string[] {
    return text.split(',').filter((tag) => tag.trim() !== '');
  }

  async function program(): Promise<void> {
    await shell.useInProgrammer(await api.library.asFile(id));
  }

  async function snapshot(): Promise<void> {
    showNotice(`Kept as the image ${(await api.library.snapshot(id)).name}.`);
  }
</script>

{#if details.value}
  {@const entry = details.value}
  {@const { kind, name, tags, notes, part, programmed } = entry}
  <section class="fill scroll stack padded" aria-label="Details">
    {#if props.inTrash}
      <h2 class="clip">{name}</h2>
      <div><Button kind="primary" onclick={() => library.undelete(id)}>Put Back</Button></div>
    {:else}
      <div class="form">
        <LabelField {id} label="Name" stored={name} labelsOf={(name) => ({ name })} />
        <LabelField
          {id}
          label="Tags"
          placeholder="golden, rev-b"
          stored={tags.join(', ')}
          labelsOf={(text) => ({ tags: splitTags(text) })}
        />
        <LabelField {id} label="Notes" isLong stored={notes} labelsOf={(notes) => ({ notes })} />
      </div>
      <div class="actions row wrap">
        {#if kind === 'image'}
          <Button onclick={program}>Program</Button>
          <Button onclick={() => (dialog = 'restore')}>Restore to…</Button>
        {:else}
          <Button onclick={snapshot}>Snapshot</Button>
          <Button onclick={() => (dialog = 'restore')}>Restore…</Button>
        {/if}
        <Button onclick={() => shell.openMemory({ subject: { kind: 'entry', id } })}>Bytes</Button>
        <Button onclick={async () => library.reveal(await api.library.clone(id))}>Clone</Button>
        <Button onclick={() => (dialog = 'export')}>Export…</Button>
        <span class="grow"></span>
        <Button kind="quiet" icon={Trash} label="Delete" onclick={() => library.delete(entry)} />
      </div>
    {/if}
    {#if !props.isListed}<Callout>The list on the left does not show this {kind} just now.</Callout>{/if}
    <p class="muted">{entry.about}</p>
    {#if part}
      <PageMap
        label="Pages of {name}"
        part={parsePart(part)}
        sections={entry.sections}
        marks={{ programmed, erases: entry.erases ?? undefined }}
        onopen={props.inTrash
          ? undefined
          : (page) => shell.openMemory({ subject: { kind: 'entry', id }, page })}
      />
    {/if}
    <ImageStates images={entry.images} />
    {#if kind === 'device' && !props.inTrash}<DeviceHistory {name} />{/if}
  </section>

  {#if dialog === 'export'}<ExportDialog {entry} onclose={() => (dialog = null)} />{/if}
  {#if dialog === 'restore'}<RestoreDialog {entry} onclose={() => (dialog = null)} />{/if}
{/if}

<style>
  .actions {
    gap: 5px;
  }
  section > :global(*) {
    flex: none;
  }
</style>
