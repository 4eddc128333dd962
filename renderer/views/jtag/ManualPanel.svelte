<script lang="ts" module>
  import { keptForm } from '../../state/forms.svelte';

  const form = keptForm('byHand', {
    instruction: '',
    data: '',
    bits: NaN,
    reversed: false,
    tdi: false,
    clocks: 100,
  });
</script>

<script lang="ts">
  import type { JtagView } from '@shared/api/jtag';
  import { counted, hex, hexDigits } from '@shared/base/figures';
  import { geometryOf } from '@shared/chip/geometry';
  import { INSTRUCTION } from '@shared/routes/jtag/instructions';
  import {
    MAX_IDLE_CLOCKS,
    MAX_MANUAL_BITS,
    dataBitsOf,
    type ManualStep,
  } from '@shared/routes/jtag/manual-steps';
  import { instructionName } from '@shared/routes/jtag/scan-log';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import { LastProblem } from '../../state/last-problem.svelte';
  import { api } from '../../state/service.svelte';
  import { chainRefusal, jtag } from './jtag.svelte';

  const { view }: { view: JtagView } = $props();
  const id = $props.id();
  const refusal = $derived(chainRefusal(view));
  const tap = $derived(view.taps.at(jtag.index));
  const usualBits = $derived(tap ? dataBitsOf(tap.instruction, tap.device.part) : 1);

  const firstAddress = $derived(
    hexDigits(geometryOf(tap?.device.part.density ?? '10M08').sectors[0].start, 3),
  );

  const { instruction, data, bits, reversed, tdi, clocks } = $derived(form);
  let answer = $state.raw<{ device: string | undefined; tdo: string | null }>();
  const tdo = $derived(answer?.device === tap?.device.name ? answer?.tdo : null);
  const problem = new LastProblem();

  async function perform(step: ManualStep): Promise<void> {
    const device = tap?.device.name;
    if (await problem.guard(async () => (answer = { device, tdo: await api.jtag.step(step) })))
      jtag.revision++;
  }

  function submitting(step: () => ManualStep): (event: SubmitEvent) => void {
    return (event) => {
      event.preventDefault();
      void perform(step());
    };
  }
</script>

<section class="stack padded" aria-label="By hand">
  <div class="row">
    {#each [0, 1] as tms (tms)}
      <Button repeats {refusal} onclick={() => perform({ kind: 'clock', tms, tdi: Number(tdi) })}>
        TMS {tms}
      </Button>
    {/each}
    <label class="row grow"><input type="checkbox" bind:checked={form.tdi} />TDI high</label>
    <Button {refusal} onclick={() => perform({ kind: 'reset' })}>Reset</Button>
  </div>
  <form
    class="row"
    onsubmit={submitting(() => ({ kind: 'instruction', index: jtag.index, text: instruction }))}
  >
    <input
      class="mono grow"
      list="{id}-names"
      aria-label="Instruction"
      placeholder="Instruction: name or hex"
      required
      maxlength="40"
      spellcheck="false"
      bind:value={form.instruction}
    />
    <datalist id="{id}-names">
      {#each Object.entries(INSTRUCTION) as [name, opcode] (name)}
        <option value={name}>{hexDigits(opcode, 3)}</option>
      {/each}
    </datalist>
    <Button type="submit" {refusal}>Shift IR</Button>
  </form>
  <form
    class="row"
    onsubmit={submitting(() => ({
      kind: 'data',
      index: jtag.index,
      text: data || '0',
      bits: bits || usualBits,
      reversed,
    }))}
  >
    <input
      class="mono grow"
      aria-label="Data"
      placeholder="Data in hex"
      maxlength={MAX_MANUAL_BITS}
      spellcheck="false"
      bind:value={form.data}
    />
    <NumberField
      label="Bits"
      placeholder={counted(usualBits, 'bit')}
      quantity={{ min: 1, max: MAX_MANUAL_BITS, isWhole: true }}
      width={86}
      bind:value={form.bits}
    />
    <Button type="submit" {refusal}>Shift DR</Button>
  </form>
  <label class="row">
    <input type="checkbox" bind:checked={form.reversed} />
    <span>Top bit first <span class="small muted">for addresses and Avalon words</span></span>
  </label>
  <form class="row" onsubmit={submitting(() => ({ kind: 'idle', clocks }))}>
    <NumberField
      label="Idle clocks"
      quantity={{ min: 1, max: MAX_IDLE_CLOCKS, isWhole: true }}
      bind:value={form.clocks}
    />
    <Button type="submit" {refusal}>Run Idle Clocks</Button>
  </form>
  {#if problem.text}<Callout severity="error">{problem.text}</Callout>{/if}
  {#if tap}
    <dl class="form">
      <dt class="muted">TDO gave</dt>
      <dd class="mono"><output aria-label="TDO">{tdo ?? '–'}</output></dd>
      <dt class="muted">Instruction</dt>
      <dd class="mono">{instructionName(tap.instruction)}</dd>
      <dt class="muted">Word address</dt>
      <dd class="mono">{hex(tap.address, 5)}</dd>
    </dl>
  {/if}
  <p class="small muted">
    To program the first UFM word: ISC_ENABLE; ISC_ADDRESS_SHIFT with {firstAddress}; ISC_PROGRAM with the
    word; ISC_DISABLE. Tick Top bit first. The time between your steps counts as waiting.
  </p>
</section>

<style>
  section {
    gap: 6px;
    border-top: 1px solid var(--line);
  }
  dl.form {
    row-gap: 0;
    overflow-wrap: anywhere;
  }
</style>
