<script lang="ts">
  import { formatBytes } from '@shared/base/figures';
  import { geometryOf } from '@shared/chip/geometry';
  import { tryParsePart } from '@shared/chip/part';
  import { MAX_RECORD_BYTES, MIN_PAGES, mostUfmPages } from '@shared/features/schemes/trial';
  import { settings } from './settings.svelte';

  const id = $props.id();
  const part = $derived(tryParsePart(settings.part));
</script>

<!-- Three rows of a `.form`. -->
<label>Part <input class="mono" spellcheck="false" bind:value={settings.part} /></label>
<label>
  Record, bytes <input type="number" min="1" max={MAX_RECORD_BYTES} bind:value={settings.recordBytes} />
</label>
<label for={id}>Pages to spend</label>
<div class="row">
  <input
    {id}
    class="grow"
    type="number"
    min={MIN_PAGES}
    max={part && mostUfmPages(part)}
    bind:value={settings.pages}
  />
  {#if part}
    <span class="small muted">
      of {mostUfmPages(part)}, {formatBytes(geometryOf(part.density).pageWords * 4)} each
    </span>
  {/if}
</div>
