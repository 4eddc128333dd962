<script lang="ts">
  import { formatBytes } from '@shared/base/figures';
  import { geometryOf } from '@shared/chip/geometry';
  import { tryParsePart } from '@shared/chip/part';
  import { QUANTITIES } from '@shared/features/endurance/quantities';
  import { mostUfmPages } from '@shared/features/schemes/trial';
  import NumberField from '../../../components/NumberField.svelte';
  import { settings } from './settings.svelte';

  const id = $props.id();
  const part = $derived(tryParsePart(settings.part));
</script>

<!-- Three rows of a `.form`. -->
<label>Part <input class="mono" spellcheck="false" bind:value={settings.part} /></label>
<label>
  Record, bytes <NumberField quantity={QUANTITIES.recordBytes} bind:value={settings.recordBytes} />
</label>
<label for={id}>Pages to spend</label>
<div class="row">
  <NumberField {id} quantity={QUANTITIES.pages} bind:value={settings.pages} />
  {#if part}
    <span class="small muted">
      of {mostUfmPages(part)}, {formatBytes(geometryOf(part.density).pageWords * 4)} each
    </span>
  {/if}
</div>
