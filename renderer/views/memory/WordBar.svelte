<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Way } from '@shared/api/memory';
  import { counted, formatBytes, grouped, hex } from '@shared/base/figures';
  import { BLANK, blankWords, bytesOf, reverseBits } from '@shared/chip/flash/words';
  import { addressIn, geometryOf, pageAt, pageName, pageRange } from '@shared/chip/geometry';
  import { RATED_CYCLES } from '@shared/chip/timing';
  import { describeAddress } from '@shared/features/memory/addresses';
  import { bootCaution } from '@shared/features/memory/boot-caution';
  import { writeRefusal } from '@shared/features/memory/memory';
  import { formatWord, typedOver, TYPING_HINTS } from '@shared/features/memory/notation';
  import Button from '../../components/Button.svelte';
  import { commandKey } from '../../state/keys';
  import { ask } from '../../state/question.svelte';
  import { api } from '../../state/service.svelte';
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
  const device = $derived(pane.entry?.kind === 'device' ? pane.name : null);
  const image = $derived(pane.entry?.kind === 'image' ? pane.entry.id : null);
  const geometry = $derived(pane.layout && geometryOf(pane.layout.part.density));
  let typed = $derived.by(() => {
    void address;
    return formatWord(word, memory.notation);
  });
  const wanted = $derived(typedOver(word, typed, memory.notation));
  const result = $derived(wanted === null || !device ? wanted : (wanted & word) >>> 0);
  const placeRefusal = $derived(writeRefusal(pane, address));
  const refusal = $derived(
    placeRefusal ??
      (wanted === null ? TYPING_HINTS[memory.notation] : null) ??
      (wanted === word ? 'Type a new value first.' : null),
  );
  const shown = (value: number): string =>
    memory.notation === 'words' ? hex(value) : formatWord(value, memory.notation);
  const bootWarning = $derived(
    result === null || refusal ? null : bootCaution(pane, address, Uint32Array.of(result)),
  );
  const eraseWarning = $derived(
    result === null || wanted === word || word === BLANK || !device
      ? null
      : `Not erased: programming only clears bits, so ${shown(word)} will become ${shown(result)}.`,
  );
  const caution = $derived([eraseWarning, bootWarning].filter(Boolean).join(' '));

  export function edit(): void {
    input?.focus();
    input?.select();
  }

  async function write(): Promise<void> {
    const [at, value] = [address, wanted];
    if (refusal || value === null) return;
    const [title, yes] = device ? ['Program this word?', 'Program'] : ['Set this word?', 'Set'];
    if (caution && !(await ask({ title, text: caution, yes }))) return;
    if (image) await api.memory.editImage(image, at, bytesOf(Uint32Array.of(value)));
    else if (device) await api.memory.programWord(device, at, value);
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
    const warning = bootCaution(pane, start, blankWords(length));
    const place = `${pageName(geometry, page)} of ${pane.name}`;
    if (image && (!warning || (await ask({ title: `Blank ${place}?`, text: warning, yes: 'Blank' }))))
      await api.memory.editImage(image, start, bytesOf(blankWords(length)));
    const text =
      `All ${formatBytes(length * 4)} of it become ones. The page has had ${counted(pane.erases?.[page] ?? 0, 'erase')} ` +
      `of the ${grouped(RATED_CYCLES)} that it is rated for. ${warning ?? ''}`;
    if (device && (await ask({ title: `Erase ${place}?`, text, yes: 'Erase' })))
      await api.memory.erasePage(device, start);
  }

  async function travel(way: Way): Promise<void> {
    const changed = image ? await api.memory.travel(image, way) : null;
    if (changed) jump(indexOfAddress(pane, changed.start), changed.length, 'nearest');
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
        {@const { undo, redo } = pane.edits}
        <Button
          icon={Undo}
          repeats
          refusal={undo ? null : 'There is no edit to undo.'}
          onclick={() => travel('undo')}
        >
          Undo
        </Button>
        <Button
          icon={Redo}
          repeats
          refusal={redo ? null : 'There is no edit to redo.'}
          onclick={() => travel('redo')}
        >
          Redo
        </Button>
      {/if}
      <span class={caution ? 'caution' : 'muted'} role="status">
        {placeRefusal ?? (wanted === null ? refusal : caution || `The ${pane.entry?.kind} changes at once.`)}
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
