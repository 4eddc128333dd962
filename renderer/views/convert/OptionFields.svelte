<script lang="ts">
  import type { FlashPreview } from '@shared/api/convert';
  import {
    DEFAULT_OPTIONS,
    MAX_WATCHDOG,
    OPTION_SWITCHES,
    POR_SCHEMES,
    POR_TITLES,
    type DeviceOptions,
    type OptionSwitch,
  } from '@shared/chip/options';
  import NumberField from '../../components/NumberField.svelte';
  import { converter } from './converter.svelte';

  const TITLES: Record<OptionSwitch, string> = {
    ioPullup: 'Weak I/O pull-ups before user mode',
    cfm0Only: 'Configure from CFM0 only',
    secondaryIspData: 'Use ISP data of the second image',
    verifyProtect: 'Verify Protect',
    encryptedOnly: 'Allow encrypted POF only',
  };

  const { flash }: { flash?: FlashPreview | null } = $props();
  const options = $derived(converter.setup.options ?? flash?.options ?? DEFAULT_OPTIONS);
  const lacksWatchdog = $derived(options.watchdog === null && !flash?.modes.includes('dual-compressed'));

  function change(changed: Partial<DeviceOptions>): void {
    converter.setup.options = { ...options, ...changed };
  }

  function setWatchdog(watchdog: number): void {
    if (!Number.isNaN(watchdog)) change({ watchdog });
  }
</script>

<div class="switches">
  {#each OPTION_SWITCHES as name (name)}
    <label class="row">
      <input type="checkbox" bind:checked={() => options[name], (isOn) => change({ [name]: isOn })} />
      {TITLES[name]}
    </label>
  {/each}
  <label class={['row', { muted: lacksWatchdog }]}>
    <input
      type="checkbox"
      disabled={lacksWatchdog}
      bind:checked={
        () => options.watchdog !== null, (isOn) => change({ watchdog: isOn ? MAX_WATCHDOG : null })
      }
    />
    Watchdog{lacksWatchdog ? ' (needs dual images)' : ''}
  </label>
</div>
{#if options.watchdog !== null}
  <label>
    Watchdog value
    <NumberField
      quantity={{ min: 0, max: MAX_WATCHDOG, isWhole: true }}
      bind:value={() => options.watchdog ?? NaN, setWatchdog}
    />
  </label>
{/if}
<label>
  Power-on reset
  <select bind:value={() => options.por, (por) => change({ por })}>
    {#each POR_SCHEMES as scheme (scheme)}<option value={scheme}>{POR_TITLES[scheme]}</option>{/each}
  </select>
</label>

<style>
  .switches {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
    gap: 6px 12px;
  }
</style>
