<script lang="ts">
  import { formatBytes, hex } from '@shared/base/figures';
  import { BOARDS } from '@shared/chip/boards';
  import { sizeOf } from '@shared/chip/geometry';
  import {
    DEFAULT_MODE,
    MODE_TITLES,
    modeRefusal,
    MODES,
    sectionsOf,
    ufmOf,
    type Mode,
  } from '@shared/chip/modes';
  import { tryParsePart } from '@shared/chip/part';

  // Two rows of a `.form`. Without `mode`, only the part is asked for.
  let { code = $bindable(), mode = $bindable() }: { code: string; mode?: Mode } = $props();
  const id = $props.id();
  const part = $derived(tryParsePart(code));

  $effect(() => {
    if (part && mode && modeRefusal(part, mode)) mode = DEFAULT_MODE;
  });

  function modeLabel(option: Mode): string {
    if (!part) return MODE_TITLES[option];
    const note =
      modeRefusal(part, option) ?? `${formatBytes(sizeOf(ufmOf(sectionsOf(part, option))) * 4)} UFM`;
    return `${MODE_TITLES[option]}: ${note}`;
  }
</script>

<label for={id}>Part</label>
<div class="row">
  <input
    {id}
    class="mono"
    size="16"
    list="{id}-boards"
    placeholder="10M08SAE144C8G"
    spellcheck="false"
    bind:value={code}
  />
  <span class="small muted">
    {part ? `${part.variant}, ${part.supply} supply, ID ${hex(part.idcode)}` : 'An ordering code'}
  </span>
  <datalist id="{id}-boards">
    {#each BOARDS as board (board.name)}<option value={board.part}>{board.name}</option>{/each}
  </datalist>
</div>
{#if mode}
  <label for="{id}-mode">Configuration mode</label>
  <select id="{id}-mode" bind:value={mode}>
    {#each MODES as option (option)}
      <option value={option} disabled={part !== null && modeRefusal(part, option) !== null}>
        {modeLabel(option)}
      </option>
    {/each}
  </select>
{/if}

<style>
  input {
    flex: none;
  }
</style>
