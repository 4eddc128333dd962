<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { DeviceView } from '@shared/chip/device-view';
  import NoDevice from './NoDevice.svelte';

  interface Props {
    label: string;
    device: DeviceView | undefined;
    tags: Snippet<[DeviceView]>;
    body: Snippet<[DeviceView]>;
  }

  const { label, device, tags, body }: Props = $props();
</script>

<section class="grow fill" aria-label={label}>
  {#if device}
    <div class="toolbar slim">
      <h2 class="clip">{device.name}</h2>
      <span class="mono muted grow clip">{device.part.code}</span>
      {@render tags(device)}
    </div>
    <div class="grow scroll stack padded">{@render body(device)}</div>
  {:else}
    <NoDevice />
  {/if}
</section>
