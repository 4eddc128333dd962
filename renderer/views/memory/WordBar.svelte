<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { counted, formatBytes, grouped, hex } from '@shared/base/figures';
  import { BLANK, blankWords, bytesOf, reverseBits } from '@shared/chip/flash/words';
  import { addressIn, geometryOf, pageAt, pageName, pageRange } from '@shared/chip/geometry';
  import { isImageName } from '@shared/chip/modes';
  import { RATED_CYCLES } from '@shared/chip/timing';
  import { describeAddress } from '@shared/features/memory/addresses';
  import { sectionAt, writeRefusal } from '@shared/features/memory/memory';
  import { formatWord, tryParseWord } from '@shared/features/memory/notation';
  import Button from '../../components/Button.svelte';
  import { commandKey } from '../../state/keys';
  import { ask } from '../../state/question.svelte';
  import { api } from '../../state/service.svelte';
  import { edits } from './edits.svelte';
  import { indexOfAddress, type Pane } from './listing';
  import { memory } from './memory.svelte';

  interface Props {
    pane: Pane;
    cursor: number;
    selected: number;
    jump: (index: number, length: number, align: 'nearest') => void;
  }

  const { pane, cursor, selected, jump }: Props = $props();
  let input = $state<HTMLInputElement>();

  const address = $derived(addressIn(pane.span, cursor));
  const word = $derived(pane.words.at(address) ?? BLANK);
  const device = $derived(pane.subject.kind === 'device' ? pane.subject.name : null);
  const image = $derived(pane.subject.kind === 'image' ? pane.subject.name : null);
  const geometry = $derived(pane.layout && geometryOf(pane.layout.part.density));
  let typed = $derived.by(() => {
    void address;
    return formatWord(word, memory.notation);
  });
  const wanted = $derived(tryParseWord(typed));
  const result = $derived(wanted === null || !device ? wanted : (wanted & word) >>> 0);
  const placeRefusal = $derived(writeRefusal(pane, address));
  const refusal = $derived(
    placeRefusal ??
      (wanted === null ? 'Type up to 8 hexadecimal digits, or 4 bytes with spaces between them.' : null) ??
      (wanted === word ? 'Type a new value first.' : null),
  );
  const cfmCaution = $derived(
    isImageName(sectionAt(pane, address)?.name ?? null)
      ? ' This is part of a configuration image, which will no longer boot.'
      : '',
  );
  const outcome = $derived(
    result === null || wanted === word || word === BLANK || !device
      ? ''
      : `Not erased: programming only clears bits, so ${hex(word)} will become ${hex(result)}.`,
  );

  export function edit(): void {
    input?.focus();
    input?.select();
  }

  function replace(name: string, start: number, after: Uint32Array): Promise<void> {
    const before = bytesOf(pane.words.slice(start, start + after.length));
    return edits.apply(name, { address: start, before, after: bytesOf(after) });
  }

  async function write(): Promise<void> {
    const [at, value] = [address, wanted];
    if (refusal || value === null) return;
    if (image) return replace(image, at, Uint32Array.of(value));
    const text = (outcome + cfmCaution).trim();
    if (!device || (text && !(await ask({ title: 'Program this word?', text, yes: 'Program' })))) return;
    await api.memory.programWord(device, at, value);
  }

  function writeOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    // Otherwise the same key press would answer the question that it opens.
    event.preventDefault();
    void write();
  }

  async function erase(): Promise<void> {
    if (!geometry) return;
    const page = pageAt(geometry, address);
    const { start, length } = pageRange(geometry, page);
    if (image) return replace(image, start, blankWords(length));
    const question = {
      title: `Erase ${pageName(geometry, page)} of ${pane.name}?`,
      text:
        `All ${formatBytes(length * 4)} of it become ones. The page has had ${counted(pane.erases?.[page] ?? 0, 'erase')} ` +
        `of the ${grouped(RATED_CYCLES)} that it is rated for.${cfmCaution}`,
      yes: 'Erase',
    };
    if (device && (await ask(question))) await api.memory.erasePage(device, start);
  }

  async function travel(way: 'undo' | 'redo'): Promise<void> {
    const change = image ? await edits.travel(image, way) : undefined;
    if (change) jump(indexOfAddress(pane, change.address), change.after.length / 4, 'nearest');
  }

  function onkeydown(event: KeyboardEvent): void {
    const key = commandKey(event);
    const isTyping = event.target instanceof HTMLInputElement && (event.target !== input || wanted !== word);
    if (!image || isTyping || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    void travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  }
</script>

<svelte:window {onkeydown} />

<section class="bar" aria-label="Selected word">
  <p class="row mono" aria-live="polite">
    <span class="grow clip">
      {describeAddress(pane, address)}{selected > 1 ? ` (${counted(selected, 'word')} selected)` : ''}
    </span>
    <span><span class="muted">bus</span> {hex(word)} = {grouped(word)}</span>
    <span><span class="muted">.bin</span> {formatWord(word, 'bytes')}</span>
    <span><span class="muted">.pof</span> {formatWord(reverseBits(word), 'bytes')}</span>
  </p>
  <div class="row">
    {#if device || image}
      <input
        bind:this={input}
        bind:value={typed}
        class="mono"
        aria-label="New value"
        aria-invalid={wanted === null}
        onkeydown={writeOnEnter}
      />
      <Button kind="primary" {refusal} onclick={write}>{device ? 'Program Word' : 'Set Word'}</Button>
      {#if geometry}
        <Button refusal={placeRefusal} onclick={erase}>{device ? 'Erase Page…' : 'Blank Page'}</Button>
      {/if}
      {#if image}
        {@const { undo, redo } = edits.of(image)}
        <Button
          icon={Undo}
          refusal={undo.length ? null : 'There is no edit to undo.'}
          onclick={() => travel('undo')}
        >
          Undo
        </Button>
        <Button
          icon={Redo}
          refusal={redo.length ? null : 'There is no edit to redo.'}
          onclick={() => travel('redo')}
        >
          Redo
        </Button>
      {/if}
      <span class="clip {outcome ? 'caution' : 'muted'}" role="status">
        {placeRefusal ?? (wanted === null ? refusal : outcome || `The ${pane.subject.kind} changes at once.`)}
      </span>
    {:else}
      <span class="muted clip">
        {pane.name} is read-only. Only an image of the Library or a device can be changed.
      </span>
    {/if}
  </div>
</section>

<style>
  .bar {
    flex: none;
    padding: 4px 10px 6px;
    border-top: 1px solid var(--line);
    background: var(--chrome);
  }
  p {
    gap: 16px;
    margin-bottom: 3px;
    white-space: nowrap;
  }
  input {
    flex: none;
    width: 14ch;
  }
</style>
