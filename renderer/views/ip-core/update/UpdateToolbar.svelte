<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import ZapOff from '@lucide/svelte/icons/zap-off';
  import type { UpdateOrder } from '@shared/api/update';
  import { counted, grouped } from '@shared/base/figures';
  import Button from '../../../components/Button.svelte';
  import { barOf } from '../../../components/job-bar';
  import ProgressBar from '../../../components/ProgressBar.svelte';
  import SpeedSelect from '../../../components/SpeedSelect.svelte';
  import { api } from '../../../state/service.svelte';
  import { isOfOrder, update } from './update.svelte';

  const { order, refusal }: { order: UpdateOrder | null; refusal: string | null } = $props();
  const blocker = $derived(update.busyRefusal ?? refusal);

  const bar = $derived.by(() => {
    const { running, update: last, cuts } = update.view;
    // The bar never turns green for cuts, as they keep nothing.
    if (cuts && (running ?? (update.panel === 'Power Cuts' && 'cuts')) === 'cuts') {
      const { cuts: made, plannedCuts, isComplete } = cuts.report;
      const text = `${grouped(made)} of ${counted(plannedCuts, 'cut')}`;
      return running
        ? { share: made / plannedCuts, text }
        : { share: 0, text: isComplete ? `${text}, on copies` : `${text} (Stopped)` };
    }
    return last && (running ?? isOfOrder(last, order)) ? barOf(last.report) : { share: 0, text: '' };
  });
</script>

<div class="toolbar">
  <Button kind="primary" icon={Play} refusal={blocker} onclick={() => order && update.start(order)}>
    Start
  </Button>
  <Button icon={ZapOff} refusal={blocker} onclick={() => order && update.tryCuts(order)}>
    Try Power Cuts
  </Button>
  <Button
    icon={Square}
    key="stop"
    refusal={update.view.running ? null : 'Nothing is running.'}
    onclick={() => api.update.stop()}
  >
    Stop
  </Button>
  <SpeedSelect speed={update.speed} onchange={(chosen) => update.setSpeed(chosen)} />
  <ProgressBar {...bar} />
</div>
