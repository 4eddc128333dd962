<script lang="ts">
  import Binary from '@lucide/svelte/icons/binary';
  import { counted, formatSeconds } from '@shared/base/figures';
  import { CUT_OUTCOME_TITLES, CUT_OUTCOMES } from '@shared/features/update/cut-report';
  import Button from '../../../components/Button.svelte';
  import Callout from '../../../components/Callout.svelte';
  import Empty from '../../../components/Empty.svelte';
  import { api } from '../../../state/service.svelte';
  import { shell } from '../../../state/shell.svelte';
  import CutStrip from './CutStrip.svelte';
  import FlashPicture from './FlashPicture.svelte';
  import OutcomeFill from './OutcomeFill.svelte';
  import { update } from './update.svelte';

  const { cuts, running } = $derived(update.view);
  /** The service's answer lags behind a key that is held down. */
  let asked = $state<number | null>(null);
  const chosen = $derived(asked ?? cuts?.shown?.index ?? null);
  const flash = $derived(cuts?.shown?.index === chosen ? cuts.shown.flash : null);

  async function choose(index: number): Promise<void> {
    asked = index;
    try {
      await api.update.showCut(index);
    } finally {
      if (asked === index) asked = null;
    }
  }

  async function openMemory(page?: number): Promise<void> {
    const { id } = await api.update.fileOfCut();
    shell.openMemory({ subject: { kind: 'file', id }, page });
  }
</script>

{#if cuts}
  {@const { report } = cuts}
  {@const cut = chosen === null ? undefined : report.points.at(chosen)}
  <div class="grow stack scroll padded">
    <h2 class="ruled">Power cuts: {cuts.title}</h2>
    {#if running !== 'cuts'}
      <Callout
        severity={report.outcomes.none > 0 || report.updateFails || !report.isComplete ? 'warning' : 'info'}
      >
        <b>{report.notes[0]}</b>
        {report.notes.slice(1).join(' ')}
      </Callout>
    {/if}
    <h3>What ran at the next power-up</h3>
    <ul class="row wrap" aria-label="Outcomes">
      {#each CUT_OUTCOMES as outcome (outcome)}
        <li class="row">
          <span class="key"><OutcomeFill {outcome} /></span>
          {CUT_OUTCOME_TITLES[outcome]}: <b>{counted(report.outcomes[outcome], 'cut')}</b>
        </li>
      {/each}
    </ul>
    <CutStrip {report} {chosen} onchoose={choose} />
    {#if cut && chosen !== null}
      <section class="stack" aria-label="After the cut">
        <div class="row wrap">
          <div class="grow moment" role="status">
            <h3>Cut {chosen + 1}: the power fails after {formatSeconds(cut.seconds)}, {cut.place}.</h3>
            <p class:muted={!flash}>
              {flash ? `At the next power-up it runs ${flash.runs}.` : 'Repeating the update up to there…'}
            </p>
          </div>
          <Button
            icon={Binary}
            refusal={flash ? null : 'The flash is not ready yet.'}
            onclick={() => openMemory(flash?.device.interrupted.at(0))}
          >
            Open in Memory
          </Button>
        </div>
        {#if flash}<FlashPicture {flash} onopen={openMemory} />{/if}
      </section>
    {:else}
      <p class="muted">
        Click the strip to see the flash at that moment. There, ← → step from cut to cut, and Page Up and Page
        Down from stretch to stretch.
      </p>
    {/if}
  </div>
{:else}
  <Empty>
    Try Power Cuts repeats the update on copies of the device, cuts the power at many points, and shows what
    boots after each. The device itself is not touched.
  </Empty>
{/if}

<style>
  h2 {
    overflow-wrap: anywhere;
  }
  ul {
    gap: 2px 18px;
  }
  li {
    gap: 5px;
  }
  .key {
    position: relative;
    width: 20px;
    height: 14px;
  }
  .moment {
    flex-basis: 240px;
  }
</style>
