<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Copy from '@lucide/svelte/icons/copy';
  import { messageOf } from '@shared/base/errors';
  import { grouped } from '@shared/base/figures';
  import { bytesOf } from '@shared/chip/flash/words';
  import { parseAddress } from '@shared/features/memory/addresses';
  import { findAll, stepThrough } from '@shared/features/memory/find';
  import { NOTATIONS, parsePattern, type Notation } from '@shared/features/memory/notation';
  import Button from '../../components/Button.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import { commandKey } from '../../state/keys';
  import { showNotice } from '../../state/notices.svelte';
  import { indexOfAddress, leadingPane, listedWords, type Listing, type Pane } from './listing';
  import { memory } from './memory.svelte';

  interface Props {
    listing: Listing;
    pane: Pane;
    cursor: number;
    jump: (index: number, length?: number) => void;
    copy: (notation?: Notation) => unknown;
  }

  const TITLES: Record<Notation, string> = { words: 'Words', bytes: 'Bytes', text: 'Text' };
  const { listing, pane, cursor, jump, copy }: Props = $props();
  let addressInput: HTMLInputElement;
  let findInput: HTMLInputElement;
  const { address, unit, sought, soughtAs: notation } = $derived(memory);
  /** The last match, as a byte offset. A new search forgets it. */
  let match = $derived.by((): { offset: number; text: string } | null => {
    void [sought, notation, pane];
    return null;
  });

  function orNotice(work: () => void): void {
    try {
      work();
    } catch (error) {
      showNotice(messageOf(error));
    }
  }

  function goTo(): void {
    const lead = leadingPane(listing);
    jump(indexOfAddress(lead, parseAddress(lead, address, unit)));
  }

  function find(direction: 1 | -1): void {
    const pattern = parsePattern(sought, notation);
    const bytes = bytesOf(listedWords(pane, 0, listing.length));
    const offsets = findAll(bytes, pattern, notation === 'words' ? 4 : 1);
    const from = match && match.offset >> 2 === cursor ? match.offset : cursor * 4 - direction;
    const index = stepThrough(offsets, from, direction);
    if (index < 0) return void (match = { offset: -1, text: 'Not found' });
    const offset = offsets[index];
    match = { offset, text: `${grouped(index + 1)} of ${grouped(offsets.length)}` };
    jump(offset >> 2, Math.ceil(((offset % 4) + pattern.length) / 4));
  }

  function onkeydown(event: KeyboardEvent): void {
    const input = { f: findInput, g: addressInput }[commandKey(event) ?? ''];
    if (!input) return;
    event.preventDefault();
    input.focus();
    input.select();
  }
</script>

<svelte:window {onkeydown} />

<div class="toolbar slim">
  <Tabs
    label="Show as"
    options={['words', 'bytes'] as const}
    titleOf={(name) => TITLES[name]}
    bind:value={() => memory.notation, (shown) => memory.showAs(shown)}
  />
  <input
    bind:this={addressInput}
    bind:value={memory.address}
    class="mono"
    aria-label="Go to"
    placeholder="Go to: 1F00, UFM0 3"
    title="A hexadecimal address, or a sector and page, then Enter (Ctrl+G)"
    onkeydown={({ key }) => key === 'Enter' && orNotice(goTo)}
  />
  <select aria-label="Address counts" bind:value={memory.unit}>
    <option value="byte">Byte</option>
    <option value="word">Avalon word</option>
  </select>
  <input
    bind:this={findInput}
    bind:value={memory.sought}
    class="mono"
    maxlength="1000"
    aria-label="Find"
    placeholder="Find"
    title="Enter finds the next, Shift+Enter the previous (Ctrl+F)"
    onkeydown={({ key, shiftKey }) => key === 'Enter' && orNotice(() => find(shiftKey ? -1 : 1))}
  />
  <select aria-label="Find as" bind:value={memory.soughtAs}>
    {#each NOTATIONS as name (name)}<option value={name}>{TITLES[name]}</option>{/each}
  </select>
  <Button
    kind="quiet"
    icon={ChevronUp}
    label="Find previous"
    repeats
    onclick={() => orNotice(() => find(-1))}
  />
  <Button kind="quiet" icon={ChevronDown} label="Find next" repeats onclick={() => orNotice(() => find(1))} />
  <span class="grow clip muted" role="status">{match?.text}</span>
  <Button icon={Copy} onclick={() => copy()}>Copy</Button>
  <Button onclick={() => copy('text')}>Copy Text</Button>
</div>

<style>
  input {
    width: 160px;
    flex-shrink: 2;
  }
  select {
    flex: none;
  }
  /* Room for the example of an address. */
  @container view (width < 860px) {
    .toolbar > input {
      min-width: 140px;
    }
  }
</style>
