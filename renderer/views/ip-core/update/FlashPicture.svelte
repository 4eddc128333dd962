<script lang="ts">
  import type { FlashState } from '@shared/api/update';
  import { sectionsOf } from '@shared/chip/modes';
  import ImageStates from '../../../components/ImageStates.svelte';
  import PageMap from '../../../components/PageMap.svelte';

  interface Props {
    flash: FlashState;
    toErase?: number[];
    /** An image is damaged while it is being written, which is no news. */
    isChanging?: boolean;
    onopen: (page: number) => void;
  }

  const { flash, toErase, isChanging = false, onopen }: Props = $props();
  const { name, part, configuration } = $derived(flash.device);
</script>

<PageMap
  label="Pages of {name}"
  {part}
  sections={sectionsOf(part, configuration.mode)}
  marks={{ ...flash.device, toErase }}
  {onopen}
/>
{#if !isChanging}<ImageStates images={flash.images} />{/if}
