<script lang="ts">
  import HardDrive from '@lucide/svelte/icons/hard-drive';
  import type { OneFileServiceEnd, StorageState } from '@shared/api/one-file';
  import Button from '../../components/Button.svelte';
  import { localTime } from '../../components/time-text';
  import StorageDialog from './StorageDialog.svelte';

  const { service, stored }: { service: OneFileServiceEnd; stored: StorageState } = $props();
  let isOpen = $state(false);
</script>

<div class="small">
  <Button kind="quiet" icon={HardDrive} onclick={() => (isOpen = true)}>
    {stored.refusal ? 'Library in this tab only' : 'Library in this browser, which may delete it'} ·
    {stored.exportedAt ? `exported ${localTime(stored.exportedAt)}` : 'never exported'}
  </Button>
</div>
{#if isOpen}<StorageDialog {service} {stored} onclose={() => (isOpen = false)} />{/if}

<style>
  div {
    --control-height: 22px;
    margin-left: auto;
  }
</style>
