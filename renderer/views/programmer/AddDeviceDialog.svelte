<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import PartFields from '../../components/PartFields.svelte';
  import { api } from '../../state/service.svelte';
  import type { Programmer } from './programmer.svelte';

  const { programmer, onclose }: { programmer: Programmer; onclose: () => void } = $props();
  let code = $state('');

  async function add(): Promise<void> {
    programmer.selected = await api.programmer.addDevice(code);
  }
</script>

<Dialog title="Add Device" action={{ label: 'OK', run: add }} {onclose}>
  <div class="form"><PartFields bind:code /></div>
  <p class="muted">
    This adds a row without a file, as for a chip that is on the chain but is to be left alone. To make an
    emulated chip, use Devices… on the bench.
  </p>
</Dialog>
