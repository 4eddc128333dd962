<script lang="ts">
  import { BUS_EXAMPLES } from '@shared/routes/avalon/examples';
  import Dialog from '../../components/Dialog.svelte';
  import { ipCore, type Example } from './ip-core.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const groups = [...new Set(BUS_EXAMPLES.map(({ group }) => group))];

  function open(example: Example): Promise<void> {
    onclose();
    return ipCore.open(example);
  }
</script>

<Dialog title="IP Core Examples" width={920} {onclose}>
  <p class="muted">Each runs on a scratch chip, so no device of yours changes.</p>
  {#each groups as group (group)}
    <h3>{group}</h3>
    <div class="choices">
      {#each BUS_EXAMPLES.filter((example) => example.group === group) as example (example.id)}
        <button class="choice card" onclick={() => open(example)}>
          <span class="title">{example.title}</span>
          <span class="small muted">{example.summary}</span>
        </button>
      {/each}
    </div>
  {/each}
</Dialog>

<style>
  .choices {
    grid-template-columns: repeat(3, 1fr);
  }
  button {
    display: flex;
    flex-direction: column;
  }
  .title {
    color: var(--accent);
    font-weight: 500;
  }
</style>
