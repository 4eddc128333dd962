<script lang="ts">
  import type { DualView } from '@shared/api/ip-core';
  import { BOOT_STATES } from './boot-states';

  const { dual }: { dual: DualView } = $props();
  const caption = $derived.by(() => {
    if (dual.bootReason) return `Runs ${dual.bootReason}.`;
    return dual.isConfigured ? 'Runs a design that was not one of two images.' : 'Runs nothing.';
  });
</script>

<figure aria-label="Which image runs">
  <div class="states">
    {#each BOOT_STATES as { msm, title } (msm)}
      {@const hasFailed = dual.failedStates.includes(msm)}
      <span class="state" class:hasFailed aria-current={msm === dual.state} title="msm_cs {msm}">
        {title}{#if hasFailed}<span class="unseen">, failed</span>{/if}
      </span>
      <span class="arrow" class:hasFailed title="A CRC error or a watchdog time-out" aria-hidden="true">
        →
      </span>
    {/each}
    <span class="state last" aria-current={!dual.isConfigured}>unconfigured</span>
  </div>
  <figcaption class="small">{caption}</figcaption>
</figure>

<style>
  figure {
    padding: 6px 8px 4px;
  }
  .states {
    display: grid;
    grid-template-columns: auto 12px auto 12px auto;
    gap: 3px 0;
    margin-bottom: 3px;
    color: var(--muted);
    font-size: 10.5px;
    white-space: nowrap;
  }
  span {
    position: relative;
    display: grid;
    place-items: center;
  }
  .state {
    border: 1px solid var(--strong-line);
    border-radius: var(--radius);
  }
  .last {
    grid-area: 1 / 5 / span 2;
  }
  .hasFailed {
    color: var(--bad);
  }
  .state.hasFailed {
    border: 1px dashed;
    text-decoration: line-through;
  }
  [aria-current='true'] {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
  }
  .last[aria-current='true'] {
    background: var(--bad);
  }
</style>
