<script lang="ts">
  import { description, version } from '../../package.json';
  import Dialog from '../components/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="UFM Studio {version}" {onclose}>
  <p>{description}.</p>
  <p>
    Its figures come from the vendor's guides and from files that Quartus wrote. Nothing was measured on
    silicon.
  </p>
  <p class="muted">
    Free software under the MIT licence. Not affiliated with or endorsed by Intel or Altera.
  </p>
</Dialog>
