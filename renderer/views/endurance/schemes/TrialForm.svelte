<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import Square from '@lucide/svelte/icons/square';
  import type { Snippet } from 'svelte';
  import Button from '../../../components/Button.svelte';
  import Callout from '../../../components/Callout.svelte';
  import { api } from '../../../state/service.svelte';

  interface Props {
    kind: 'race' | 'sweep';
    title: string;
    button: { label: string; icon: LucideIcon };
    /** A `problem` keeps it from starting, and a `failure` is why the last one did not finish. */
    runner: { isRunning: boolean; problem: string | null; failure: string | null; start(): Promise<void> };
    children: Snippet;
    status: Snippet;
  }

  const { kind, title, button, runner, children, status }: Props = $props();
  const { isRunning, problem, failure } = $derived(runner);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void runner.start();
  }
</script>

<form class="stack" aria-label={title} novalidate {onsubmit}>
  <h2 class="ruled">{title}</h2>
  {@render children()}
  <div class="row">
    <Button
      kind="primary"
      type="submit"
      icon={button.icon}
      refusal={isRunning ? `A ${kind} is running. Wait for it, or press Stop.` : problem}
    >
      {button.label}
    </Button>
    <Button
      icon={Square}
      key="stop"
      refusal={isRunning ? null : `No ${kind} is running.`}
      onclick={() => api.schemes.stop(kind)}
    >
      Stop
    </Button>
  </div>
  {#if problem ?? failure}<Callout severity="error">{problem ?? failure}</Callout>{/if}
  {@render status()}
</form>
