<script lang="ts">
  import { messageOf } from '@shared/base/errors';
  import { askFor, readNumber, type Quantity } from '@shared/base/typed-number';

  interface Props {
    /** NaN while the text is no such number, or is empty. */
    value: number;
    quantity: Quantity;
    /** Names a field that has no label. */
    label?: string;
    id?: string;
    /** A field that has one may stay empty. */
    placeholder?: string;
    /** For the arrow keys. */
    step?: number;
    /** In pixels. Without it, the field takes the room that there is. */
    width?: number;
  }

  let { value = $bindable(), quantity, label, id, placeholder, step = 1, width }: Props = $props();
  const problemId = $props.id();
  let input: HTMLInputElement;
  let typed = $state<{ text: string; value: number } | null>(null);
  // What was typed stays as it is, until the value is changed from elsewhere.
  const text = $derived(
    typed && Object.is(typed.value, value) ? typed.text : Number.isNaN(value) ? '' : String(value),
  );
  const { problem } = $derived(read(text));

  $effect(() => input.setCustomValidity(problem));

  function read(given: string): { value: number; problem: string } {
    if (given.trim() === '') return { value: NaN, problem: placeholder ? '' : askFor(quantity) };
    try {
      return { value: readNumber(given, quantity), problem: '' };
    } catch (error) {
      return { value: NaN, problem: messageOf(error) };
    }
  }

  function type(given: string): void {
    const meant = read(given).value;
    value = meant;
    // The owner may not take what is no number, and keep its last one.
    typed = { text: given, value: Number.isNaN(meant) ? value : meant };
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const next = (value || 0) + (event.key === 'ArrowUp' ? step : -step);
    type(String(Math.min(quantity.max, Math.max(quantity.min, Number(next.toPrecision(12))))));
  }
</script>

<span class="field" style:width={width && `${width}px`} style:flex={width && 'none'}>
  <input
    bind:this={input}
    {id}
    {placeholder}
    role="spinbutton"
    autocomplete="off"
    spellcheck="false"
    aria-label={label}
    aria-valuemin={quantity.min}
    aria-valuemax={quantity.max}
    aria-valuenow={Number.isNaN(value) ? undefined : value}
    aria-invalid={problem !== ''}
    aria-describedby={problem ? problemId : undefined}
    title={problem || undefined}
    bind:value={() => text, type}
    {onkeydown}
  />
  {#if problem}<span class="problem small" id={problemId} aria-hidden="true">{problem}</span>{/if}
</span>

<style>
  .field {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
  }
  input {
    width: 0;
    flex: 1;
  }
  input[aria-invalid='true'] {
    border-color: var(--bad);
    outline-color: var(--bad);
  }
  .problem {
    position: absolute;
    top: calc(100% + 4px);
    right: 0;
    z-index: 10;
    display: none;
    width: max-content;
    max-width: 220px;
    padding: 3px 8px;
    border: 1px solid var(--bad);
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: var(--shadow);
    pointer-events: none;
  }
  input:focus + .problem {
    display: block;
  }
</style>
