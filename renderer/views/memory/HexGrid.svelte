<script lang="ts">
  import { hexDigits } from '@shared/base/figures';
  import { BLANK } from '@shared/chip/flash/words';
  import { addressIn } from '@shared/chip/geometry';
  import { avalonAddress, pageHeading } from '@shared/features/memory/addresses';
  import { formatWord } from '@shared/features/memory/notation';
  import { scrollToShow } from '../../components/scrolling';
  import { Lines, ROW_WORDS, type Listing, type Pane } from './listing';
  import { memory } from './memory.svelte';

  interface Props {
    listing: Listing;
    side: number;
    cursor: number;
    first: number;
    last: number;
    move: (index: number, extend: boolean) => void;
    oncopy: () => unknown;
    onedit: () => void;
  }

  const ROW_HEIGHT = 18;
  const ADDRESS_TITLES = 'Byte    Word';
  const COLUMNS = Array.from({ length: ROW_WORDS }, (_, column) => column);
  let { listing, side = $bindable(), cursor, first, last, move, oncopy, onedit }: Props = $props();
  let scroller: HTMLElement;
  let height = $state(0);
  let scrollTop = $state(0);

  const lines = $derived(new Lines(listing));
  const firstLine = $derived(Math.floor(scrollTop / ROW_HEIGHT));
  const shown = $derived(
    Array.from({ length: Math.min(Math.ceil(height / ROW_HEIGHT) + 1, lines.count - firstLine) }, (_, slot) =>
      lines.at(firstLine + slot),
    ),
  );

  export function reveal(index: number, align: 'start' | 'nearest'): void {
    const line = lines.lineOf(index);
    const top = (line > 0 && lines.at(line - 1).isHeading ? line - 1 : line) * ROW_HEIGHT;
    if (align === 'start') scroller.scrollTop = top;
    else scrollToShow(scroller, top, (line + 1) * ROW_HEIGHT);
  }

  /** Where there is no Avalon address, the offset in the array stands in. */
  function addressText(pane: Pane, address: number): string {
    const word = avalonAddress(pane, address);
    return word === null
      ? `+${hexDigits(address * 4, 5)}  —    `
      : `${hexDigits(word * 4, 6)}  ${hexDigits(word, 5)}`;
  }

  function wordText({ words, span }: Pane, index: number): string {
    const address = addressIn(span, index);
    if (address < words.length) return formatWord(words[address], memory.notation);
    return memory.notation === 'words' ? '········' : '·· ·· ·· ··';
  }

  function asciiText({ words, span }: Pane, top: number): string {
    const start = addressIn(span, top);
    return Array.from(words.subarray(start, start + ROW_WORDS), (word) => formatWord(word, 'text')).join('');
  }

  function point(event: MouseEvent, extend: boolean): void {
    const { index, pane } = (event.target as HTMLElement).dataset;
    if (index === undefined || event.buttons !== 1) return;
    if (!extend) side = Number(pane);
    move(Number(index), extend);
  }

  function onkeydown(event: KeyboardEvent): void {
    const command = event.ctrlKey || event.metaKey;
    const screen = Math.floor(height / ROW_HEIGHT - 1) * ROW_WORDS;
    const rowStart = cursor - (cursor % ROW_WORDS);
    const target = new Map([
      ['ArrowLeft', cursor - 1],
      ['ArrowRight', cursor + 1],
      ['ArrowUp', cursor - ROW_WORDS],
      ['ArrowDown', cursor + ROW_WORDS],
      ['PageUp', cursor - screen],
      ['PageDown', cursor + screen],
      ['Home', command ? 0 : rowStart],
      ['End', command ? listing.length - 1 : rowStart + ROW_WORDS - 1],
    ]).get(event.key);
    if (target !== undefined && !event.altKey) {
      move(target, event.shiftKey);
      reveal(cursor, 'nearest');
    } else if (command && event.key === 'a') memory.selection = { anchor: listing.length - 1, cursor: 0 };
    else if (command && event.key === 'c') oncopy();
    else if (event.key === 'Enter' && !command) onedit();
    else if (event.key === ' ') side = (side + 1) % listing.panes.length;
    else return;
    event.preventDefault();
  }

  function returnFromField({ key, target }: KeyboardEvent): void {
    if (key === 'Escape' && target instanceof HTMLInputElement && !target.closest('dialog')) scroller.focus();
  }
</script>

<svelte:window onkeydown={returnFromField} />

<div class="listing grow fill mono {memory.notation}" class:twin={listing.panes.length > 1}>
  <div class="line columns muted" aria-hidden="true">
    {#each listing.panes, at}
      <div class="half" class:active={at === side}>
        <span class="address">{ADDRESS_TITLES}</span>
        {#each COLUMNS as column (column)}<span class="word">+{hexDigits(column * 4, 1)}</span>{/each}
        <span class="ascii">ASCII</span>
      </div>
    {/each}
  </div>
  <div
    bind:this={scroller}
    bind:clientHeight={height}
    class="grow words-area"
    role="grid"
    tabindex="0"
    aria-label="Contents"
    aria-rowcount={Math.ceil(listing.length / ROW_WORDS)}
    onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
    {onkeydown}
    onmousedown={(event) => point(event, event.shiftKey)}
    onpointerover={(event) => point(event, true)}
    ondblclick={onedit}
  >
    <!-- One screenful of lines stays in place and changes its text, so that scrolling builds next to nothing. -->
    <div class="track" style:height="{lines.count * ROW_HEIGHT}px">
      <div class="screen" style:transform="translateY({firstLine * ROW_HEIGHT - scrollTop}px)">
        {#each shown as { top, isHeading }, slot (slot)}
          {#if isHeading}
            {@const headings = listing.panes.map((pane) => pageHeading(pane, addressIn(pane.span, top)))}
            <div class="line heading" class:sector={headings.some((text) => text?.includes(' page 0 '))}>
              {#each headings as heading, at (at)}<div class="half">{heading}</div>{/each}
            </div>
          {:else}
            <div class="line" role="row" aria-rowindex={top / ROW_WORDS + 1}>
              {#each listing.panes as pane, at (at)}
                <div class="half" class:active={at === side}>
                  <span class="address muted" role="rowheader">
                    {addressText(pane, addressIn(pane.span, top))}
                  </span>
                  {#each COLUMNS as column (column)}
                    {@const index = top + column}
                    <span
                      class="word"
                      class:muted={pane.words[addressIn(pane.span, index)] === BLANK}
                      class:differs={listing.differs[index]}
                      class:cursor={index === cursor}
                      role="gridcell"
                      aria-selected={index >= first && index <= last}
                      data-index={index}
                      data-pane={at}
                    >
                      {index < listing.length ? wordText(pane, index) : ''}
                    </span>
                  {/each}
                  <span class="ascii muted" role="gridcell">{asciiText(pane, top)}</span>
                </div>
              {/each}
            </div>
          {/if}
        {/each}
      </div>
    </div>
  </div>
</div>

<style>
  .listing {
    --word-width: 9.5ch;
    height: auto;
    user-select: none;
  }
  .bytes {
    --word-width: 13ch;
  }
  .words-area {
    overflow: hidden scroll;
    overflow-anchor: none;
    outline: none;
  }
  .track {
    overflow: clip;
  }
  .screen {
    position: sticky;
    top: 0;
    height: 0;
  }
  .line {
    display: flex;
    height: 18px;
    white-space: pre;
    contain: strict;
  }
  .columns {
    flex: none;
    padding-right: 10px;
    background: var(--chrome);
  }
  .half {
    display: flex;
    flex: 1;
    min-width: 0;
    padding-left: 12px;
    overflow: hidden;
  }
  .half + .half {
    border-left: 1px solid var(--line);
  }
  .heading {
    border-top: 1px solid var(--line);
    color: var(--muted);
    font-family: var(--font);
    font-size: var(--small-size);
  }
  .sector {
    border-top-color: var(--strong-line);
    background: var(--chrome);
    color: var(--text);
    font-weight: 600;
  }
  .address {
    flex: none;
    width: 14.5ch;
  }
  .word {
    flex: none;
    width: var(--word-width);
    padding-left: 0.75ch;
  }
  .ascii {
    padding-left: 1.5ch;
  }
  /* Two memories side by side give up their text, and then their word addresses, before any data. */
  @container view (width < 1350px) {
    .twin.bytes .ascii {
      display: none;
    }
  }
  @container view (width < 1060px) {
    .twin .ascii {
      display: none;
    }
    .twin.bytes {
      --word-width: 12.25ch;
    }
    .twin.bytes .address {
      width: 7.5ch;
      overflow: hidden;
    }
  }
  .differs {
    background: var(--bad-wash);
    color: var(--bad);
    text-decoration: underline;
  }
  .word[aria-selected='true'] {
    background: var(--accent-wash);
  }
  .active .cursor {
    box-shadow: inset 0 0 0 1px var(--accent);
  }
  .words-area:focus-within .active .cursor {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
</style>
