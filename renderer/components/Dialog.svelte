<script lang="ts">
  import type { Snippet } from 'svelte';
  import { LastProblem } from '../state/last-problem.svelte';
  import Button from './Button.svelte';
  import Callout from './Callout.svelte';

  interface Props {
    title: string;
    width?: number;
    /** The main button. The dialog closes when `run` succeeds, and shows the reason when it does not. */
    action?: { label: string; run: () => unknown };
    closeLabel?: string;
    onclose: () => void;
    children: Snippet;
  }

  const {
    title,
    width = 480,
    action,
    closeLabel = action ? 'Cancel' : 'Close',
    onclose,
    children,
  }: Props = $props();
  let dialog: HTMLDialogElement;
  const problem = new LastProblem();
  let isPending = false;

  $effect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    // A dialog that is unmounted while open would leave the focus nowhere.
    return () => queueMicrotask(() => document.activeElement === document.body && opener?.focus());
  });

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isPending) return;
    const element = dialog;
    isPending = true;
    if (await problem.guard(() => action?.run())) element.close();
    isPending = false;
  }
</script>

{#snippet layout()}
  <h2>{title}</h2>
  <div class="body stack scroll">
    {@render children()}
    {#if problem.text}<Callout severity="error">{problem.text}</Callout>{/if}
  </div>
  <div class="buttons row">
    {#if action}<Button kind="primary" type="submit">{action.label}</Button>{/if}
    <Button onclick={() => dialog.close()}>{closeLabel}</Button>
  </div>
{/snippet}

<dialog bind:this={dialog} aria-label={title} style:width="{width}px" {onclose}>
  {#if action}
    <form class="frame" onsubmit={submit}>{@render layout()}</form>
  {:else}
    <div class="frame">{@render layout()}</div>
  {/if}
</dialog>

<style>
  dialog {
    padding: 0;
    border: 1px solid var(--strong-line);
    border-radius: 8px;
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }
  dialog::backdrop {
    background: rgb(10 14 20 / 0.4);
  }
  .frame {
    display: flex;
    flex-direction: column;
    max-height: 88vh;
  }
  h2 {
    padding: 14px 16px 4px;
    font-size: 15px;
  }
  .body {
    gap: 12px;
    padding: 8px 16px 16px;
  }
  .buttons {
    justify-content: flex-end;
    padding: 10px 16px;
    border-top: 1px solid var(--line);
    background: var(--chrome);
  }
</style>
