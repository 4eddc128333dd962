<script lang="ts">
  import { STANDINGS, type Standing } from '@shared/device/standing';

  const { standing }: { standing: Standing } = $props();
</script>

<span class="tag {standing}" title={STANDINGS[standing]}>{standing}</span>

<style>
  .specified {
    color: var(--good);
  }
  .illustrative {
    border-style: dashed;
    color: var(--caution);
  }
</style>
