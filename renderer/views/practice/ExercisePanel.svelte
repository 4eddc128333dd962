<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import PanelRightClose from '@lucide/svelte/icons/panel-right-close';
  import PanelRightOpen from '@lucide/svelte/icons/panel-right-open';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { onMount, tick } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import { provideCommands } from '../../state/commands.svelte';
  import { practice } from '../../state/practice.svelte';
  import { api, host } from '../../state/service.svelte';
  import AttemptBody from './AttemptBody.svelte';
  import { changesText, goalsText } from './verdict-text';

  const { attempt, isPanelOpen } = $derived(practice);
  let panel: HTMLElement;
  let announced = practice.attempt;
  let announcement = $state('');

  async function enter(): Promise<void> {
    practice.isPanelOpen = true;
    await tick();
    panel.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  }

  provideCommands({ 'go-to-exercise': { run: enter } });
  onMount(() => void (practice.hasSwitched && enter()));

  $effect(() => {
    const changes = announced && attempt && changesText(announced, attempt);
    announced = attempt;
    if (changes) announcement = changes;
  });

  // The outcome is too important to arrive behind a folded panel.
  const outcome = $derived(attempt?.state);
  $effect(() => {
    if (outcome !== 'open') practice.isPanelOpen = true;
  });
</script>

<svelte:head><title>UFM Studio (scratch bench)</title></svelte:head>

<section class="fill surface" class:folded={!isPanelOpen} aria-label="Exercise" bind:this={panel}>
  <div class="head row">
    <p class="grow">
      <strong>Scratch bench</strong>
      {#if isPanelOpen}
        <span class="note small">
          Your own devices are put away. {host.oneFile ? '' : 'A ufm command needs --practice.'}
        </span>
      {:else if attempt}
        · {attempt.title} · {goalsText(attempt)}
      {/if}
    </p>
    <Button
      kind="quiet"
      icon={isPanelOpen ? PanelRightClose : PanelRightOpen}
      label={isPanelOpen ? 'Fold the exercise panel' : 'Unfold the exercise panel'}
      onclick={() => (practice.isPanelOpen = !isPanelOpen)}
    />
  </div>
  {#if isPanelOpen}
    {#if practice.problem}
      <div class="padded">
        <Callout severity="error">{practice.problem}</Callout>
      </div>
    {/if}
    {#if attempt}<AttemptBody {attempt} />{/if}
    <div class="foot row">
      {#if attempt}
        {@const nextId = attempt.ending?.nextId}
        {#if nextId}
          <Button kind="primary" onclick={() => practice.start(nextId)}>Next Exercise</Button>
        {:else if attempt.state === 'open'}
          <Button
            icon={Lightbulb}
            refusal={attempt.hintsLeft > 0 ? null : 'This exercise has no more hints.'}
            onclick={() => api.practice.hint()}
          >
            Hint ({attempt.hintsLeft} left)
          </Button>
        {/if}
        {#if attempt.state === 'spoiled'}
          <Button kind="primary" icon={RotateCcw} onclick={() => practice.start(attempt.id)}>
            Start Again
          </Button>
        {:else}
          <Button
            kind="quiet"
            icon={RotateCcw}
            label="Start Again"
            onclick={() => practice.start(attempt.id)}
          />
        {/if}
      {/if}
      <span class="grow"></span>
      <Button onclick={() => practice.leave()}>Leave</Button>
    </div>
  {/if}
  <p class="unseen" role="status" aria-label="Changes to the checklist">{announcement}</p>
</section>

<style>
  section {
    position: relative;
    flex: none;
    width: clamp(248px, 20vw, 360px);
    border-left: 1px solid var(--strong-line);
  }
  .head {
    flex: none;
    min-height: 40px;
    padding: 1px 4px 1px 12px;
    border-bottom: 1px solid var(--line);
    background: var(--caution-wash);
  }
  .note {
    display: block;
    line-height: 14px;
  }
  .foot {
    gap: 4px;
    padding: 8px 10px;
    border-top: 1px solid var(--line);
    background: var(--chrome);
  }
  .folded {
    width: 33px;
  }
  .folded .head {
    flex: 1;
    flex-direction: column-reverse;
    padding: 7px 0;
  }
  .folded .head p {
    overflow: hidden;
    white-space: nowrap;
    writing-mode: vertical-rl;
  }
</style>
