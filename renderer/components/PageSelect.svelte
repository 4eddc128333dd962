<script lang="ts">
  import type { Sector } from '@shared/chip/geometry';

  /** Without `page`, only the sector is asked for. */
  let {
    sectors,
    sector = $bindable(),
    page = $bindable(),
  }: { sectors: readonly Sector[]; sector: string; page?: number } = $props();
  const length = $derived(sectors.find(({ name }) => name === sector)?.pages ?? 0);
</script>

<select aria-label="Sector" bind:value={sector}>
  {#each sectors as { name } (name)}<option value={name}>{name}</option>{/each}
</select>
{#if page !== undefined}
  <select aria-label="Page" bind:value={page}>
    {#each { length }, number (number)}<option value={number}>page {number}</option>{/each}
  </select>
{/if}
