<script lang="ts">
  import type { RowReading } from '@shared/api/programmer';
  import type { ReadOptions } from '@shared/formats/formats';
  import { api } from '../../state/service.svelte';

  const { reading, index, lock }: { reading: RowReading; index: number; lock: string | null } = $props();

  const CHOICES: Record<RowReading['kind'], [string, ReadOptions][]> = {
    hex: [
      ['Detect', {}],
      ['Bytes', { wordBytes: 1 }],
      ['16-bit words', { wordBytes: 2 }],
      ['32-bit words', { wordBytes: 4 }],
      ['64-bit words', { wordBytes: 8 }],
    ],
    rpd: [
      ['Detect', {}],
      ['Little endian', { bitOrder: 'little' }],
      ['Big endian', { bitOrder: 'big' }],
    ],
  };
  const choices = $derived(CHOICES[reading.kind]);
  const subject = $derived(reading.kind === 'hex' ? 'Addressing' : 'Bit order');
  const current = $derived(
    choices.findIndex(([, options]) => JSON.stringify(options) === JSON.stringify(reading.options)),
  );

  async function choose(select: HTMLSelectElement): Promise<void> {
    try {
      await api.programmer.readAs(index, choices[select.selectedIndex][1]);
    } catch (error) {
      select.selectedIndex = current;
      throw error;
    }
  }
</script>

<select
  class="small"
  aria-label="{subject} of the file of device {index + 1}"
  title={lock ?? `${subject}: overrule what was detected`}
  disabled={lock !== null}
  value={current}
  onchange={({ currentTarget }) => choose(currentTarget)}
>
  {#each choices as [label], position (label)}<option value={position}>{label}</option>{/each}
</select>

<style>
  select {
    flex: none;
  }
</style>
