<script lang="ts">
  import type { RowView } from '@shared/api/programmer';
  import { OPERATION_TITLES, isTicked, type Operation, type TickLine } from '@shared/routes/programmer/ticks';
  import { showNotice } from '../../state/notices.svelte';
  import { api } from '../../state/service.svelte';

  interface Props {
    row: RowView;
    index: number;
    line: TickLine;
    operation: Operation;
    lock: string | null;
  }

  const { row, index, line, operation, lock }: Props = $props();
  const refusal = $derived(lock ?? row.refusals[operation] ?? null);
  const checked = $derived(isTicked(row.ticks, line, operation));
  const partly = $derived(
    line === 'file' && !checked && row.sections.some((section) => isTicked(row.ticks, section, operation)),
  );

  // The box shows what the service says, since one click can change many boxes.
  function onclick(event: MouseEvent): void {
    event.preventDefault();
    if (refusal) showNotice(refusal);
    else setTimeout(() => void api.programmer.tick(index, line, operation, !checked));
  }
</script>

<input
  type="checkbox"
  aria-label="{OPERATION_TITLES[operation]} {line === 'file' ? 'all' : line} of device {index + 1}"
  aria-disabled={refusal !== null}
  title={refusal}
  {checked}
  indeterminate={partly}
  {onclick}
/>

<style>
  [aria-disabled='true'] {
    opacity: 0.3;
    cursor: not-allowed;
  }
  [aria-disabled='true']:is(:checked, :indeterminate) {
    opacity: 0.6;
  }
</style>
