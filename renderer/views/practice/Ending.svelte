<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import type { Attempt } from '@shared/api/practice';
  import ShellCommand from '../../components/ShellCommand.svelte';

  const { ending }: { ending: NonNullable<Attempt['ending']> } = $props();
</script>

<p class="passed row">
  <span class="row good"><CircleCheck size={16} /></span>
  <strong>{ending.nextId ? 'Passed' : 'Passed, and so is every other exercise'}</strong>
</p>
<h3>On a real board</h3>
<p>{ending.onRealBoard}</p>
{#each ending.quartus as command, index (index)}<ShellCommand {command} />{/each}

<style>
  .passed {
    padding: 6px 8px;
    border-radius: var(--radius);
    background: var(--good-wash);
  }
</style>
