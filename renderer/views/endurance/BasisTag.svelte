<script lang="ts">
  import { BASIS_MEANINGS, type Basis } from '@shared/chip/basis';

  const { basis }: { basis: Basis } = $props();
</script>

<span class="tag {basis}" title={BASIS_MEANINGS[basis]}>{basis}</span>

<style>
  .specified {
    color: var(--good);
  }
  .illustrative {
    border-style: dashed;
    color: var(--caution);
  }
</style>
