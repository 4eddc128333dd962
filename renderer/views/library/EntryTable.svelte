<script lang="ts">
  import type { Entry, Query } from '@shared/api/library';
  import { counted } from '@shared/base/figures';
  import { localTime } from '../../components/time-text';
  import { library } from './library.svelte';
  import Thumbnail from './Thumbnail.svelte';

  const { items, selectedId }: { items: Entry[]; selectedId: number | undefined } = $props();

  function onkeydown(event: KeyboardEvent, index: number): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (event.key === 'Delete' && library.shelf !== 'Trash') void library.delete(items[index]);
    if (!step) return;
    event.preventDefault();
    const row = (event.currentTarget as HTMLElement).closest('tbody')?.rows[index + step];
    row?.querySelector('button')?.focus();
  }
</script>

{#snippet heading(column: NonNullable<Query['sort']>, title: string)}
  {@const isSorted = library.sort === column}
  <th class={column} aria-sort={isSorted ? (library.descending ? 'descending' : 'ascending') : undefined}>
    <button class="plain" onclick={() => library.sortBy(column)}>
      {title}
      {isSorted ? (library.descending ? '↓' : '↑') : ''}
    </button>
  </th>
{/snippet}

<table class="data fixed" aria-label="Library">
  <thead>
    <tr>
      <th class="pages">Pages</th>
      {@render heading('name', 'Name')}
      {@render heading('part', 'Part and checksum')}
      {@render heading('date', 'Date and origin')}
    </tr>
  </thead>
  <tbody>
    {#each items as entry, index (entry.id)}
      {@const isSelected = entry.id === selectedId}
      <tr
        class:selected={isSelected}
        onpointerdown={() => (library.selectedId = entry.id)}
        onfocusin={() => (library.selectedId = entry.id)}
      >
        <td><Thumbnail programmed={entry.programmed} /></td>
        <td>
          <button
            class="plain clip title"
            tabindex={isSelected ? 0 : -1}
            aria-pressed={isSelected}
            onkeydown={(event) => onkeydown(event, index)}
          >
            {entry.name}
          </button>
          <div class="row clip small muted">
            {entry.maxErases === null
              ? `.${entry.format} image`
              : `device, ${counted(entry.maxErases, 'erase')}`}
            {#each entry.tags as tag (tag)}<span class="tag">{tag}</span>{/each}
          </div>
        </td>
        <td class="mono">
          <p class="clip">{entry.part ?? 'any part'}</p>
          <p class="muted">{entry.checksum}</p>
        </td>
        <td>
          <p class="clip">{localTime(entry.date)}</p>
          <p class="clip small muted" title={entry.origin}>{entry.origin}</p>
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th {
    height: 26px;
  }
  .pages {
    width: 78px;
  }
  .part {
    width: 140px;
  }
  .date {
    width: 172px;
  }
  .title {
    display: block;
    max-width: 100%;
    font-weight: 600;
  }
  .row {
    gap: 4px;
  }
  /* The picture and the date make room for the name. */
  @container view (width < 860px) {
    tr > :first-child {
      display: none;
    }
    .part {
      width: 124px;
    }
    .date {
      width: 120px;
    }
  }
</style>
