<script lang="ts">
  import { formatSeconds, formatYears, grouped } from '@shared/base/figures';
  import type { LaneProgress, RaceResult } from '@shared/features/schemes/race';
  import { describePerformed, formatFactor } from '@shared/features/schemes/scheme-text';
  import { SCHEMES, SCHEME_NAMES } from '@shared/features/schemes/schemes';
  import BasisTag from '../BasisTag.svelte';
  import HeatCells from '../HeatCells.svelte';

  const FIGURES: { title: string; meaning: string; of: (result: RaceResult) => string }[] = [
    {
      title: 'Lifetime',
      meaning: 'Until a page reaches its rating',
      of: ({ yearsToRated }) => formatYears(yearsToRated),
    },
    {
      title: 'Writes to rated',
      meaning: 'Records stored in that time',
      of: ({ writesToRated }) => grouped(writesToRated),
    },
    {
      title: 'Write amplification',
      meaning: 'Bytes programmed per record byte',
      of: ({ writeAmplification }) => formatFactor(writeAmplification),
    },
    {
      title: 'Erase amplification',
      meaning: 'Bytes erased per record byte',
      of: ({ eraseAmplification }) => formatFactor(eraseAmplification),
    },
    {
      title: 'Worst stall',
      meaning: 'The slowest write on a board',
      of: ({ worstStallSeconds }) => formatSeconds(worstStallSeconds),
    },
  ];

  interface Props {
    lanes: readonly LaneProgress[];
    pages: number;
    ownFile?: string;
  }

  const { lanes, pages, ownFile }: Props = $props();
  const schemes = $derived([
    ...SCHEME_NAMES.map((name) => SCHEMES[name]),
    ...(ownFile ? [{ name: ownFile, summary: 'Your own scheme', pages }] : []),
  ]);
  const columns = $derived(
    schemes.map(
      (scheme, index): LaneProgress =>
        lanes.at(index) ?? {
          workload: scheme.name,
          writes: 0,
          erases: Array<number>(scheme.pages ?? pages).fill(0),
          result: null,
        },
    ),
  );
</script>

<table class="data fixed" aria-label="Storage schemes" class:roomy={pages <= 16}>
  <thead>
    <tr>
      <th class="titles">Scheme</th>
      {#each schemes as { name, summary }, index (name)}
        <th scope="col" title={summary}>
          <b>{columns[index].workload}</b><span class="note">{summary}</span>
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    <tr>
      <th scope="row">Erases of each page</th>
      {#each columns as { workload, erases } (workload)}
        <td><HeatCells {erases} label={workload} /></td>
      {/each}
    </tr>
    <tr>
      <th scope="row">Writes performed<span class="note">Each one read back</span></th>
      {#each columns as { workload, writes, result } (workload)}
        <td>
          {grouped(writes)}
          {#if result?.scaled}<span class="note">{describePerformed(result)}</span>{/if}
        </td>
      {/each}
    </tr>
    {#each FIGURES as figure, index (figure.title)}
      <tr class:answer={index === 0}>
        <th scope="row" title={figure.meaning}>
          {figure.title}
          <BasisTag basis="extrapolated" /><span class="note">{figure.meaning}</span>
        </th>
        {#each columns as { workload, result } (workload)}
          <td class:muted={!result} title={result ? undefined : 'Known when this scheme finishes'}>
            {result ? figure.of(result) : '–'}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    --cell-size: 11px;
    font-variant-numeric: tabular-nums;
  }
  .roomy {
    --cell-size: 22px;
  }
  table.data :is(th, td) {
    padding-block: 6px;
    vertical-align: top;
  }
  .titles {
    width: 226px;
  }
  tbody th {
    font-weight: 500;
  }
  b {
    color: var(--text);
    font-size: var(--text-size);
    overflow-wrap: anywhere;
  }
  .note {
    display: block;
    color: var(--muted);
    font-size: var(--small-size);
    font-weight: 400;
  }
  .answer {
    background: var(--accent-wash);
  }
  .answer td {
    font-size: 15px;
    font-weight: 600;
  }
  @container view (width < 1000px) {
    .roomy {
      --cell-size: 16px;
    }
    table.data :is(th, td) {
      padding-inline: 4px;
    }
    .titles {
      width: 132px;
    }
    th .note {
      display: none;
    }
    .answer td {
      font-size: inherit;
    }
  }
</style>
