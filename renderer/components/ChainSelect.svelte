<script lang="ts">
  /** Shows only where there is a choice. */
  let { names, index = $bindable() }: { names: string[]; index: number } = $props();
</script>

{#if names.length > 1}
  <select aria-label="Device on the chain" bind:value={index}>
    {#each names as name, position (name)}<option value={position}>{position + 1}: {name}</option>{/each}
  </select>
{/if}

<style>
  select {
    max-width: 290px;
  }
</style>
