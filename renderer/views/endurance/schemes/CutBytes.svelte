<script lang="ts">
  import { grouped, hexDigits } from '@shared/base/figures';
  import { describeCut, describeOutcome } from '@shared/features/schemes/scheme-text';
  import type { LostCut } from '@shared/features/schemes/sweep';

  const { cut }: { cut: LostCut } = $props();
  const { cells, records } = $derived(cut);
</script>

{#snippet heading(title: string, start: number, count: number)}
  <thead>
    <tr>
      <th class="title">{title}</th>
      {#each Array(count).keys() as index (index)}<th class="word">word {start + index}</th>{/each}
      <td></td>
    </tr>
  </thead>
{/snippet}

{#snippet line(title: string, words: number[] | null, wanted: number[] | null, absence = '')}
  <tr>
    <th scope="row">{title}</th>
    {#each words ?? [] as word, index (index)}
      <td class="mono">
        {#if wanted && word !== wanted[index]}<mark>{hexDigits(word)}</mark>{:else}{hexDigits(word)}{/if}
      </td>
    {/each}
    <td class="muted" colspan={words ? 1 : records.inFlight.length + 1}>{words ? '' : absence}</td>
  </tr>
{/snippet}

<section class="stack" aria-label="Bytes of the cut">
  <div class="head row wrap">
    <h2>Operation {grouped(cut.operation)}: cut {describeCut(cut)}</h2>
    <span class="small muted"><mark>Marked</mark> words are not what was being written</span>
  </div>
  <table class="data fixed" aria-label="Flash">
    {@render heading(`Flash, page ${cut.page}`, cells.start, cells.before.length)}
    <tbody>
      {@render line('Before', cells.before, null)}
      {@render line('Intended', cells.intended, null)}
      {@render line('After the cut', cells.after, cells.intended)}
    </tbody>
  </table>
  <table class="data fixed" aria-label="Records">
    {@render heading(`Record ${grouped(cut.record)}`, records.start, records.inFlight.length)}
    <tbody>
      {@render line('Acknowledged', records.acknowledged, null, 'none yet: this is the first record')}
      {@render line('In flight', records.inFlight, null)}
      {@render line('Recovered', records.recovered, records.inFlight, describeOutcome(cut))}
    </tbody>
  </table>
</section>

<style>
  .head {
    justify-content: space-between;
    row-gap: 0;
  }
  table.data :is(th, td) {
    padding-block: 2px;
  }
  .title {
    width: 116px;
  }
  .word {
    width: 78px;
  }
  tbody th {
    font-weight: 400;
  }
  mark {
    border-radius: 2px;
    background: var(--bad-wash);
    color: var(--bad);
    font-weight: 600;
  }
  @container view (width < 1000px) {
    table.data :is(th, td) {
      padding-inline: 2px;
    }
    .title {
      width: 96px;
    }
    .word {
      width: 58px;
    }
    .mono {
      font-size: 10.5px;
    }
  }
</style>
