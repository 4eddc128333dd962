<script lang="ts">
  import { hex } from '@shared/base/figures';
  import type { SectionImage } from '@shared/chip/image/image-check';
  import { describeImage } from '@shared/chip/image/image-text';

  const { images }: { images: SectionImage[] } = $props();

  function toneOf({ state, fault }: SectionImage): string {
    if (state === 'blank') return '';
    if (fault) return 'bad';
    return state === 'good' ? 'good' : '';
  }
</script>

{#if images.length > 0}
  <ul class="small" aria-label="Configuration images">
    {#each images as image (image.section)}
      <li>
        <b>{image.section ?? 'Image'}</b>
        <span><span class="tag {toneOf(image)}">{image.state}</span></span>
        <span class:muted={!image.fault}>
          {describeImage(image)}
          {#if image.usercode !== null}Usercode <span class="mono">{hex(image.usercode)}</span>.{/if}
        </span>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: grid;
    flex: none;
    gap: 4px;
    margin: 0;
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: 36px 68px minmax(0, 1fr);
    align-items: baseline;
    gap: 6px;
  }
</style>
