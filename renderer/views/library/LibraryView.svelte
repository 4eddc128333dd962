<script lang="ts">
  import Import from '@lucide/svelte/icons/import';
  import Plus from '@lucide/svelte/icons/plus';
  import { DENSITIES } from '@shared/chip/dies';
  import { NO_IMPORT_IN_EXERCISE } from '@shared/features/library/outcomes';
  import { listExtensions, OUTPUT_KINDS } from '@shared/formats/formats';
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import Split from '../../components/Split.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import ViewBar from '../../components/ViewBar.svelte';
  import { Live } from '../../state/live.svelte';
  import { practice } from '../../state/practice.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';
  import EntryPanel from './EntryPanel.svelte';
  import EntryTable from './EntryTable.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import { library, PAGE_SIZE, SHELVES, type Shelf } from './library.svelte';

  shell.dropHandlers.library = (files) => library.drop(files);

  // Grows as the user asks for more, and starts again with each new filter.
  let limit = $derived(library.filter && PAGE_SIZE);
  const found = new Live(() => library.search(limit));
  const selectedId = $derived(found.value && library.selectedId !== null ? library.selectedId : undefined);
  // Listing the tags reads every entry, so doing it after each file would make an import quadratic.
  const tags = new Live(() => (library.importing?.stopped === false ? undefined : api.library.tags()));
  const items = $derived(found.value?.items ?? []);
  // The chosen tag stays on offer when its last entry loses it.
  const tagChoices = $derived(new Set([...(tags.value ?? []), ...(library.tag ? [library.tag] : [])]));
  const isNarrowed = $derived(Boolean(library.text || library.tag || library.density));
</script>

<section class="fill" aria-label="Library">
  <ViewBar title="Library">
    <Tabs label="Shelf" options={Object.keys(SHELVES) as Shelf[]} bind:value={library.shelf} />
    <input
      class="grow"
      type="search"
      aria-label="Search the library"
      placeholder="Search names, tags, notes, parts, checksums"
      bind:value={library.text}
    />
    <select aria-label="Density" bind:value={library.density}>
      <option value={null}>Any density</option>
      {#each DENSITIES as density (density)}<option>{density}</option>{/each}
    </select>
    <select class="tags" aria-label="Tag" bind:value={library.tag}>
      <option value={null}>Any tag</option>
      {#each tagChoices as tag (tag)}<option value={tag}>{tag}</option>{/each}
    </select>
    {#snippet actions()}
      <Button icon={Plus} onclick={() => (shell.newDevice = {})}>New Device…</Button>
      <Button kind="primary" icon={Import} key="open" onclick={() => library.chooseAndImport()}>
        Import…
      </Button>
    {/snippet}
  </ViewBar>
  <div class="grow surface">
    <Split name="library" direction="horizontal" size={60}>
      {#snippet first()}
        <div class="fill">
          <div class="grow fill scroll">
            <EntryTable {items} {selectedId} />
            {#if found.value?.more}
              <div class="padded"><Button onclick={() => (limit += 4 * PAGE_SIZE)}>Show More</Button></div>
            {:else if found.value && (isNarrowed || library.shelf === 'Trash')}
              {#if items.length === 0}
                <Empty>
                  {isNarrowed ? 'Nothing matches.' : 'The trash is empty.'}
                </Empty>
              {/if}
            {:else if found.value}
              <Empty>Drop files or folders here to keep them: {listExtensions(OUTPUT_KINDS, 'and')}.</Empty>
            {/if}
          </div>
          <div class="toolbar slim foot">
            <span class="muted">{practice.isUnderWay ? 'Scratch bench only' : 'Whole library'}:</span>
            <Button kind="quiet" onclick={() => library.check()}>Check</Button>
            <Button kind="quiet" onclick={() => library.exportAll()}>Export Library…</Button>
            <Button
              kind="quiet"
              refusal={practice.isUnderWay ? NO_IMPORT_IN_EXERCISE : null}
              onclick={() => library.importAll()}
            >
              Import Library…
            </Button>
            {#if library.shelf === 'Trash'}
              <Button kind="quiet" onclick={() => library.emptyTrash()}>Empty Trash…</Button>
            {/if}
          </div>
        </div>
      {/snippet}
      {#snippet second()}
        {#if selectedId !== undefined}
          {#key selectedId}
            <EntryPanel
              id={selectedId}
              inTrash={library.shelf === 'Trash'}
              isListed={items.some(({ id }) => id === selectedId)}
            />
          {/key}
        {:else}
          <div class="fill"><Empty>The selected image or device is shown here.</Empty></div>
        {/if}
      {/snippet}
    </Split>
  </div>
</section>

{#if library.importing}<ImportDialog />{/if}

<style>
  .tags {
    max-width: 140px;
  }
</style>
