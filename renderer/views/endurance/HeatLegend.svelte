<script lang="ts">
  import { grouped } from '@shared/base/figures';
  import { RATED_CYCLES } from '@shared/chip/timing';
  import { HEAT_BANDS, bandLabel } from '@shared/features/endurance/heat';
  import BasisTag from './BasisTag.svelte';
</script>

<div class="row wrap small muted" role="group" aria-label="Erases of a page">
  <div class="bands">
    {#each HEAT_BANDS as { upTo, colour }, band (upTo)}
      <span class:past={upTo > RATED_CYCLES} class:rating={upTo === RATED_CYCLES}>
        <i style:background-color={colour}></i>{bandLabel(band)}
      </span>
    {/each}
  </div>
  <span>erases; rated for {grouped(RATED_CYCLES)} <BasisTag basis="specified" /></span>
</div>

<style>
  .bands {
    display: flex;
    font-size: 10px;
    text-align: center;
  }
  .bands span {
    width: 33px;
  }
  i {
    display: block;
    height: 9px;
  }
  .past i {
    background-image: var(--past-rating);
  }
  .rating {
    border-right: 2px solid var(--text);
    color: var(--text);
    font-weight: 600;
  }
</style>
