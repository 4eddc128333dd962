<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import { shortcutLabel, takeViewKey, VIEW_KEYS, type ViewKey } from '../state/commands.svelte';
  import { showNotice } from '../state/notices.svelte';

  interface Props {
    icon?: LucideIcon;
    /** Names a button that shows only its icon. */
    label?: string;
    /** Why it is disabled. It stays focusable, and says so on hover and when pressed. */
    refusal?: string | null;
    kind?: 'primary' | 'quiet' | 'normal';
    type?: 'button' | 'submit';
    /** Marked as the next step by a hint. */
    hinted?: boolean;
    /** The key that presses it while its view shows. */
    key?: ViewKey;
    /** Takes each click of a double click, as a button that steps through something should. */
    repeats?: boolean;
    onclick?: () => unknown;
    children?: Snippet;
  }

  const {
    icon: Icon,
    label,
    refusal = null,
    kind = 'normal',
    type = 'button',
    hinted,
    key,
    repeats,
    onclick,
    children,
  }: Props = $props();

  const keyLabel = $derived(key && shortcutLabel(VIEW_KEYS[key]));
  const tip = $derived(label && keyLabel ? `${label} (${keyLabel})` : (label ?? keyLabel));

  $effect(() => {
    if (!key) return;
    // The menu may ask while the view is going, when the data behind `refusal` is gone already.
    const current = refusal;
    return takeViewKey(key, { run: () => onclick?.(), refusal: () => current });
  });

  function press(event: MouseEvent): void {
    if (!refusal) return void onclick?.();
    event.preventDefault();
    showNotice(refusal);
  }
</script>

<button
  {type}
  class={[kind, { hinted }]}
  aria-disabled={refusal !== null}
  aria-label={label}
  title={refusal ?? tip}
  data-repeats={repeats || undefined}
  onclick={press}
>
  {#if Icon}<Icon size={14} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 9px;
    border: 1px solid var(--strong-line);
    border-radius: var(--radius);
    background: var(--raised);
    white-space: nowrap;
    cursor: pointer;
  }
  .quiet {
    padding: 0 5px;
    border-color: transparent;
    background: none;
  }
  button:hover {
    background: var(--hover);
  }
  button.primary {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
  }
  button[aria-disabled='true'] {
    border-color: var(--line);
    background: none;
    color: var(--muted);
    opacity: 0.65;
    cursor: not-allowed;
  }
  button.quiet[aria-disabled='true'] {
    border-color: transparent;
  }
  .hinted,
  .primary:focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
</style>
