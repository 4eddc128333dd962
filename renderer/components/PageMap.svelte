<script lang="ts">
  import { geometryOf } from '@shared/chip/geometry';
  import type { Section } from '@shared/chip/modes';
  import type { Part } from '@shared/chip/part';
  import { heatColour } from '@shared/features/endurance/heat';
  import { describePage, PAGE_STATES, pageRows, statesOf, type PageMarks, type PageState } from './page-map';

  interface Props {
    label: string;
    part: Part;
    sections: readonly Section[];
    marks: PageMarks;
    /** Colours each page by its erases instead of by its contents. */
    heat?: boolean;
    /** The page whose bytes are on show. */
    current?: number;
    onopen?: (page: number) => void;
  }

  const { label, part, sections, marks, heat = false, current, onopen }: Props = $props();
  const id = $props.id();
  const geometry = $derived(geometryOf(part.density));
  const rows = $derived(pageRows(geometry, sections));
  const pages = $derived(rows.flatMap((row) => row.pages));
  const legend = $derived(
    (Object.keys(PAGE_STATES) as PageState[]).filter((state, index) =>
      index < 2 ? !heat : pages.some((page) => statesOf(marks, page).includes(state)),
    ),
  );
  let pointed = $state<number | null>(null);

  function pageOf({ target }: Event): number | null {
    const page = (target as HTMLElement).dataset.page;
    return page === undefined ? null : Number(page);
  }

  function onkeydown(event: KeyboardEvent): void {
    const page = pointed ?? 0;
    const row = rows.findIndex((candidate) => candidate.pages.includes(page));
    const moves: Record<string, number | undefined> = {
      ArrowLeft: pages[pages.indexOf(page) - 1],
      ArrowRight: pages[pages.indexOf(page) + 1],
      ArrowUp: rows[row - 1]?.pages[0],
      ArrowDown: rows[row + 1]?.pages[0],
    };
    if (event.key === 'Enter') onopen?.(page);
    if (!(event.key in moves)) return;
    event.preventDefault();
    pointed = moves[event.key] ?? page;
  }

  function onclick(event: MouseEvent): void {
    const page = pageOf(event);
    if (page !== null) onopen?.(page);
  }
</script>

<figure class:heat>
  <div
    class="map"
    role="listbox"
    tabindex="0"
    aria-label={label}
    aria-activedescendant={pointed === null ? undefined : `${id}-${pointed}`}
    onpointerover={(event) => (pointed = pageOf(event) ?? pointed)}
    onpointerleave={() => (pointed = null)}
    onfocus={() => (pointed ??= current ?? 0)}
    onblur={() => (pointed = null)}
    {onkeydown}
    {onclick}
  >
    {#each rows as row (row.pages[0])}
      <div
        class="sector"
        class:first={row.section !== ''}
        role="group"
        aria-label={row.sector || row.section}
      >
        <b aria-hidden="true">{row.section}</b>
        <span class="muted" aria-hidden="true">{row.sector}</span>
        <div class="pages">
          {#each row.pages as page (page)}
            <div
              id="{id}-{page}"
              class={['page', statesOf(marks, page), { opens: onopen }]}
              style:background-color={heat ? heatColour(marks.erases?.[page] ?? 0) : undefined}
              role="option"
              aria-selected={page === pointed}
              aria-label={describePage(part, marks, page)}
              aria-current={page === current || undefined}
              data-page={page}
            ></div>
          {/each}
        </div>
      </div>
    {/each}
  </div>
  <figcaption class="row small muted">
    {#if pointed !== null && pointed < geometry.pages}
      <span class="mono clip">{describePage(part, marks, pointed)}</span>
    {:else}
      {#each legend as state (state)}
        <span class="key row"><span class="page {state}"></span>{PAGE_STATES[state]}</span>
      {/each}
    {/if}
  </figcaption>
</figure>

<style>
  figure {
    --page-size: 11px;
  }
  @media (min-width: 1700px) and (min-height: 950px) {
    figure {
      --page-size: 17px;
    }
  }
  figure.heat {
    --page-size: 16px;
  }
  .sector {
    display: grid;
    grid-template-columns: 44px 40px 1fr;
    padding: 1px 0;
    font-size: 11px;
    line-height: var(--page-size);
  }
  .first:not(:first-child) {
    margin-top: 3px;
    padding-top: 4px;
    border-top: 1px solid var(--line);
  }
  .pages {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
  }
  .page {
    position: relative;
    flex: none;
    width: var(--page-size);
    height: var(--page-size);
    border: 1px solid var(--strong-line);
    border-radius: 2px;
  }
  .opens {
    cursor: pointer;
  }
  .programmed {
    border-color: var(--cell);
    background-color: var(--cell);
  }
  .toErase {
    border-color: var(--caution);
    background-image: linear-gradient(135deg, transparent 43%, var(--caution) 43% 57%, transparent 57%);
  }
  .differing {
    border-color: var(--bad);
    background: radial-gradient(var(--surface) 25%, var(--bad) 32%);
  }
  .busy {
    border: 3px solid var(--text);
  }
  .worn::after {
    content: '';
    position: absolute;
    inset: -1px;
    background: linear-gradient(45deg, var(--bad) 45%, transparent 45%);
  }
  .heat .programmed {
    border-color: var(--strong-line);
  }
  .heat .worn::after {
    background: var(--past-rating);
  }
  .page.wornOut::after {
    content: '';
    position: absolute;
    inset: -1px;
    background:
      linear-gradient(45deg, transparent 43%, var(--surface) 43% 57%, transparent 57%),
      linear-gradient(135deg, var(--text) 43%, var(--surface) 43% 57%, var(--text) 57%);
  }
  .interrupted::before {
    content: '';
    position: absolute;
    inset: -3px;
    border: 2px dotted var(--caution);
  }
  .page[aria-current] {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  .page[aria-selected='true'] {
    outline: 2px solid var(--text);
  }
  figcaption {
    gap: 12px;
    height: 18px;
    margin-top: 6px;
  }
  .key {
    gap: 4px;
    white-space: nowrap;
  }
</style>
