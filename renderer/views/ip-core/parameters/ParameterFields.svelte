<script lang="ts">
  import { dieOf } from '@shared/chip/dies';
  import { MODE_TITLES, modeRefusal, MODES, type Mode } from '@shared/chip/modes';
  import type { Part } from '@shared/chip/part';
  import { designClockLimitMHz } from '@shared/routes/avalon/parameter-choices';
  import {
    BURST_COUNTS,
    CLOCK_QUANTITY,
    coreParameters,
    defaultAccess,
    wrappingRefusal,
    type CoreParameters,
  } from '@shared/routes/avalon/parameters';
  import NumberField from '../../../components/NumberField.svelte';

  // Rows of a `.form`. Each change takes along the settings that depend on it, so the whole stays legal.
  let { part, parameters = $bindable() }: { part: Part; parameters: CoreParameters } = $props();
  const id = $props.id();
  const limit = $derived(designClockLimitMHz(part, parameters));
  const noWrapping = $derived(wrappingRefusal(part, parameters));
  const wraps = $derived(parameters.burstMode === 'wrapping');

  function setInterface(value: CoreParameters['interface']): void {
    const wasAtLimit = parameters.clockMHz === limit;
    parameters.interface = value;
    if (noWrapping) parameters.burstMode = 'incrementing';
    if (wasAtLimit || parameters.clockMHz > limit) parameters.clockMHz = limit;
  }

  function setBurstMode(burstMode: CoreParameters['burstMode']): void {
    parameters = { ...parameters, burstMode, burstCount: coreParameters(part, { burstMode }).burstCount };
  }

  function setMode(mode: Mode): void {
    const wasAtLimit = parameters.clockMHz === limit;
    parameters = { ...parameters, mode, access: defaultAccess(part, mode) };
    if (wasAtLimit) parameters.clockMHz = limit;
  }
</script>

<label for="{id}-interface">Data interface</label>
<div class="row">
  <select id="{id}-interface" bind:value={() => parameters.interface, setInterface}>
    <option value="parallel">Parallel</option>
    <option value="serial">Serial</option>
  </select>
  <span class="small muted">{parameters.interface === 'serial' ? 'One bit' : '32 bits'} in each cycle.</span>
</div>

<label for="{id}-burst">Read burst mode</label>
<div class="row">
  <select id="{id}-burst" bind:value={() => parameters.burstMode, setBurstMode}>
    <option value="incrementing">Incrementing</option>
    <option value="wrapping" disabled={noWrapping !== null}>Wrapping</option>
  </select>
  {#if noWrapping}<span class="small muted">No wrapping: {noWrapping}.</span>{/if}
</div>

<label for="{id}-count">Read burst count</label>
<div class="row">
  <select id="{id}-count" disabled={wraps} bind:value={parameters.burstCount}>
    {#each BURST_COUNTS as count (count)}<option value={count}>{count}</option>{/each}
  </select>
  <span class="small muted">
    {wraps
      ? `A wrapping burst of a ${part.density} is fixed at ${dieOf(part).burstLineWords} words.`
      : 'The longest read, in words.'}
  </span>
</div>

<label for="{id}-mode">Configuration mode</label>
<select id="{id}-mode" bind:value={() => parameters.mode, setMode}>
  {#each MODES as mode (mode)}
    {@const refusal = modeRefusal(part, mode)}
    <option value={mode} disabled={refusal !== null}>
      {MODE_TITLES[mode]}{refusal ? `: ${refusal}` : ''}
    </option>
  {/each}
</select>

<label for="{id}-clock">Clock frequency</label>
<div class="row">
  <NumberField id="{id}-clock" quantity={CLOCK_QUANTITY} width={130} bind:value={parameters.clockMHz} />
  MHz
  {#if parameters.clockMHz > limit}
    <span class="small caution" role="alert">
      Above the limit of {limit} MHz: a real board may read wrong data.
    </span>
  {:else}
    <span class="small muted">At most {limit} MHz for this part, interface and mode.</span>
  {/if}
</div>

<style>
  .row > select {
    flex: none;
    width: 130px;
  }
</style>
