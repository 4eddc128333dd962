<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { Labels } from '@shared/api/library';
  import { messageOf } from '@shared/base/errors';
  import { showError } from '../../state/notices.svelte';
  import { api } from '../../state/service.svelte';

  interface Props {
    id: number;
    label: string;
    stored: string;
    labelsOf: (text: string) => Partial<Labels>;
    placeholder?: string;
    isLong?: boolean;
  }

  // One row of a `.form`. The service hears of each key press, so that neither a reload nor quitting loses it.
  const props: Props = $props();
  // The field may still save after the selection has moved on.
  const { id, labelsOf } = untrack(() => ({ ...props }));
  const problemId = $props.id();
  let typed = $state<string | null>(null);
  let problem = $state<string | null>(null);
  let isConfirmed = true;
  let isGone = false;

  $effect(() => {
    void props.stored;
    if (isConfirmed && !untrack(() => problem)) typed = null;
  });

  onDestroy(() => {
    isGone = true;
    confirm();
  });

  /** Text that is refused stays in the field, so that it can be mended. */
  async function send(call: Promise<void>): Promise<void> {
    try {
      await call;
      problem = null;
    } catch (error) {
      if (isGone) showError(error);
      else problem = messageOf(error);
    }
  }

  function type(text: string): void {
    [typed, isConfirmed] = [text, false];
    void send(api.library.type(id, labelsOf(text)));
  }

  function confirm(): void {
    if (isConfirmed || typed === null) return;
    isConfirmed = true;
    void send(api.library.label(id, labelsOf(typed)));
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'Escape' && typed !== null) type(props.stored);
    if (key === 'Escape' || key === 'Enter') confirm();
  }

  const text = (): string => typed ?? props.stored;
  const shared = $derived({
    'aria-invalid': problem !== null,
    'aria-describedby': problem ? problemId : undefined,
    placeholder: props.placeholder,
    onblur: confirm,
  });
</script>

<label>
  {props.label}
  {#if props.isLong}
    <textarea rows="2" {...shared} bind:value={text, type}></textarea>
  {:else}
    <input {...shared} {onkeydown} bind:value={text, type} />
  {/if}
</label>
{#if problem}<p class="small bad" id={problemId} role="alert">Not saved. {problem}</p>{/if}

<style>
  p {
    grid-column: 2;
    overflow-wrap: anywhere;
  }
  [aria-invalid='true'] {
    border-color: var(--bad);
    outline-color: var(--bad);
  }
</style>
