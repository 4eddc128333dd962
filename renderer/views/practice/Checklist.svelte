<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import ShieldX from '@lucide/svelte/icons/shield-x';
  import type { CheckResult } from '@shared/features/practice/judge';
  import { statusOf } from './verdict-text';

  const { title, checks }: { title: string; checks: CheckResult[] } = $props();

  const LOOKS = {
    'To do': { Icon: Circle, tone: 'muted' },
    Done: { Icon: CircleCheck, tone: 'good' },
    Kept: { Icon: ShieldCheck, tone: 'muted' },
    Broken: { Icon: ShieldX, tone: 'bad' },
  };
</script>

{#if checks.length > 0}
  <h3>{title}</h3>
  <ul class="stack" aria-label={title}>
    {#each checks as check, index (index)}
      {@const status = statusOf(check)}
      {@const { Icon, tone } = LOOKS[status]}
      <li class:broken={status === 'Broken'}>
        <span class="mark {tone}" title={status}><Icon size={15} /></span>
        <div class="grow">
          <p><span class="unseen">{status}:</span> {check.label}</p>
          {#if check.detail}<p class="small" class:muted={!check.keep}>{check.detail}</p>{/if}
        </div>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    gap: 4px;
  }
  li {
    position: relative;
    display: flex;
    gap: 6px;
  }
  .mark {
    display: flex;
    padding-top: 2px;
  }
  .broken {
    margin: 0 -5px;
    padding: 4px 5px;
    border-radius: var(--radius);
    background: var(--bad-wash);
  }
</style>
