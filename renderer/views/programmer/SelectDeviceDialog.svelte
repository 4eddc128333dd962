<script lang="ts">
  import { untrack } from 'svelte';
  import type { DetectedDevice } from '@shared/api/programmer';
  import { hex } from '@shared/base/figures';
  import { parsePart } from '@shared/chip/part';
  import Dialog from '../../components/Dialog.svelte';
  import type { Programmer } from './programmer.svelte';

  const {
    programmer,
    devices,
    onclose,
  }: { programmer: Programmer; devices: DetectedDevice[]; onclose: () => void } = $props();
  const chosen = $state(untrack(() => devices.map(({ partName }) => partName)));
</script>

<Dialog title="Select Device" action={{ label: 'OK', run: () => programmer.setRows(chosen) }} {onclose}>
  <p>
    Variants share one JTAG ID code, so Auto Detect cannot tell them apart. On a real board you would read the
    marking on the chip; here the right one is already selected.
  </p>
  <div class="form">
    {#each devices as { idcode, choices }, index (index)}
      <label>
        <span>Device {index + 1}, <span class="mono">{hex(idcode)}</span></span>
        <select bind:value={chosen[index]}>
          {#each choices as name (name)}
            <option value={name}>
              {name} ({parsePart(name).variant})
            </option>
          {/each}
        </select>
      </label>
    {/each}
  </div>
</Dialog>
