<script lang="ts">
  import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
  import Eraser from '@lucide/svelte/icons/eraser';
  import { counted, grouped, hexDigits } from '@shared/base/figures';
  import type { ScanPage } from '@shared/routes/jtag/scan-log';
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import { rowsMovedBy } from '../../components/scrolling';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import { jtag } from './jtag.svelte';

  const ROW_HEIGHT = 20;
  /** Browsers lay out nothing as tall as millions of rows, so beyond this the scroll bar is only in proportion. */
  const MAX_TRAVEL = 4_000_000;

  const { showsDevice }: { showsDevice: boolean } = $props();
  let scroller: HTMLElement;
  let height = $state(0);
  /** Among the matches. Null follows the newest. */
  let first = $state<number | null>(null);
  let wanted = $state(NaN);
  let marked = $state<number | null>(null);
  let placedAt = 0;

  const count = $derived(Math.min(500, Math.max(1, Math.floor(height / ROW_HEIGHT) - 1)));
  const live = new Live(() => (void jtag.revision, api.jtag.scans(jtag.filter, first, count)));
  const page: ScanPage = $derived(live.value ?? { kept: 0, dropped: 0, matches: 0, rows: [] });
  const lastFirst = $derived(Math.max(0, page.matches - count));
  const travel = $derived(Math.min(lastFirst * ROW_HEIGHT, MAX_TRAVEL));

  $effect(() => {
    scroller.scrollTop = lastFirst && ((first ?? lastFirst) / lastFirst) * travel;
    placedAt = scroller.scrollTop;
  });

  function showFrom(row: number): void {
    first = row >= lastFirst ? null : Math.max(0, Math.round(row));
  }

  function onscroll({ currentTarget: { scrollTop } }: { currentTarget: HTMLElement }): void {
    if (scrollTop !== placedAt) showFrom(Math.round((scrollTop / travel) * lastFirst) || 0);
  }

  function moveBy(event: Event, rows: number | undefined): void {
    if (!rows) return;
    event.preventDefault();
    showFrom((first ?? lastFirst) + rows);
  }

  function onkeydown(event: KeyboardEvent): void {
    moveBy(event, rowsMovedBy(event.key, count));
  }

  function onwheel(event: WheelEvent): void {
    moveBy(event, Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / ROW_HEIGHT));
  }

  async function jump(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    marked = wanted;
    if (!Number.isNaN(wanted)) showFrom(await api.jtag.positionOf(jtag.filter, wanted));
  }
</script>

<section class="grow fill" aria-label="Scans">
  <div class="toolbar slim">
    <h2>Scans</h2>
    <span class="grow clip small muted" role="status">
      {page.matches < page.kept ? `${grouped(page.matches)} of ` : ''}{counted(
        page.kept,
        'scan',
      )}{page.dropped > 0 ? `; the ${grouped(page.dropped)} before them are gone` : ''}
    </span>
    <input
      class="filter"
      type="search"
      aria-label="Filter"
      placeholder="Filter: program UFM0, IR, 1A00…"
      maxlength="100"
      spellcheck="false"
      bind:value={jtag.filter}
      oninput={() => (first = jtag.filter ? 0 : null)}
    />
    <form class="row" onsubmit={jump}>
      <NumberField
        label="Go to scan"
        placeholder="Go to scan"
        quantity={{ min: 1, max: 1e12, isWhole: true }}
        width={104}
        bind:value={wanted}
      />
    </form>
    <Button
      kind="quiet"
      icon={ArrowDownToLine}
      label="Follow the newest"
      refusal={first === null ? 'The newest scans are showing.' : null}
      onclick={() => (first = null)}
    />
    <Button kind="quiet" icon={Eraser} label="Clear the log" onclick={() => api.jtag.clear()} />
  </div>
  <div
    class="grow scroller"
    role="grid"
    tabindex="0"
    aria-label="Scans"
    aria-rowcount={page.matches + 1}
    bind:this={scroller}
    bind:clientHeight={height}
    {onscroll}
    {onkeydown}
    {onwheel}
  >
    <div class="sheet fill" style:--row-height="{ROW_HEIGHT}px">
      <div class="line column-heads" role="row">
        {#each ['No.', 'Time (s)', showsDevice ? 'Device' : 'From', 'Scan', 'Instruction', 'TDI', 'TDO', 'Address', 'Sector', 'Avalon word'] as title (title)}
          <span role="columnheader">{title}</span>
        {/each}
      </div>
      {#each page.rows as row, index (index)}
        {@const cells = [
          grouped(row.number),
          row.seconds.toFixed(6),
          showsDevice ? row.device : row.source,
          `${row.register.toUpperCase()} ${row.bits}`,
          row.instruction,
          row.tdi,
          row.tdo,
          row.address === null ? '' : hexDigits(row.address, 5),
          row.sector ?? '',
          row.word === null ? '' : hexDigits(row.word),
        ]}
        <div
          class={['line mono', row.register, { selected: row.number === marked }]}
          role="row"
          title={[`${row.seconds.toFixed(6)} s`, row.source, row.device, row.sector]
            .filter(Boolean)
            .join(' · ')}
        >
          {#each cells as cell, column (column)}<span role="gridcell">{cell}</span>{/each}
        </div>
      {:else}
        <Empty>
          {page.kept > 0
            ? 'No scan has all of these. Filter by IR or DR, an instruction, a sector, or an address or word in hex.'
            : 'No scans yet. Shift IDCODE by hand, play an .svf, .jam or .jbc, or connect a tool to the virtual cable.'}
        </Empty>
      {/each}
    </div>
    <div style:height="{travel}px"></div>
  </div>
</section>

<style>
  section {
    container: scans / inline-size;
    min-height: 140px;
  }
  [role='status'] {
    min-width: 80px;
  }
  .filter {
    width: 230px;
  }
  .scroller {
    overflow: hidden scroll;
    overflow-anchor: none;
  }
  .sheet {
    position: sticky;
    top: 0;
    overflow: hidden;
  }
  .line {
    display: grid;
    flex: none;
    grid-template-columns: 64px 70px minmax(0, 1fr) 56px minmax(120px, 1fr) 58px 58px 48px 70px 70px;
    gap: 8px;
    padding: 0 8px;
    font-size: 11.5px;
    line-height: var(--row-height);
  }
  .line > span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .line > :nth-child(-n + 2) {
    text-align: right;
  }
  .line > :nth-child(-n + 3) {
    color: var(--muted);
  }
  .ir > :nth-child(5) {
    color: var(--accent);
    font-weight: 600;
  }
  /* Time, source and sector make room. The row's tooltip still has them. */
  @container scans (width < 740px) {
    .line {
      grid-template-columns: 64px 44px minmax(0, 1fr) 58px 58px 48px 70px;
      gap: 6px;
    }
    .line > :is(:nth-child(2), :nth-child(3), :nth-child(9)) {
      display: none;
    }
  }
</style>
