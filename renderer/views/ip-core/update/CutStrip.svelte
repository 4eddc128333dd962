<script lang="ts">
  import { formatSeconds } from '@shared/base/figures';
  import { lastAtMost } from '@shared/base/sorted';
  import {
    CUT_OUTCOME_TITLES,
    stretchesOf,
    type PowerCutReport,
    type Stretch,
  } from '@shared/features/update/cut-report';
  import { clamp } from '../../../components/scrolling';
  import OutcomeFill from './OutcomeFill.svelte';

  interface Props {
    report: PowerCutReport;
    /** Counted from 0. */
    chosen: number | null;
    onchoose: (index: number) => void;
  }

  const { report, chosen, onchoose }: Props = $props();
  const { points, deviceSeconds, isComplete } = $derived(report);
  const stretches = $derived(stretchesOf(points));
  const untried = $derived(isComplete ? 0 : Math.max(0, deviceSeconds - (points.at(-1)?.until ?? 0)));
  const point = $derived(chosen === null ? undefined : points.at(chosen));
  /** The factors of a flex box must add up to 1 at least. */
  const growthOf = (seconds: number): number => (1000 * seconds) / deviceSeconds;
  const holdsChosen = ({ first, last }: Stretch): boolean =>
    chosen !== null && chosen >= first && chosen <= last;

  function onclick({ target, clientX }: MouseEvent): void {
    const element = (target as HTMLElement).closest<HTMLElement>('[data-stretch]');
    if (!element) return;
    const { first, last, seconds, until } = stretches[Number(element.dataset.stretch)];
    const { left, width } = element.getBoundingClientRect();
    const time = seconds + ((clientX - left) / width) * (until - seconds);
    const times = points.map((each) => each.seconds);
    onchoose(clamp(lastAtMost(times, time), first, last));
  }

  function onkeydown(event: KeyboardEvent): void {
    const from = chosen ?? -1;
    const moves: Record<string, number | undefined> = {
      ArrowLeft: from - 1,
      ArrowDown: from - 1,
      ArrowRight: from + 1,
      ArrowUp: from + 1,
      PageUp: stretches.findLast(({ first }) => first < from)?.first ?? 0,
      PageDown: stretches.find(({ first }) => first > from)?.first ?? Infinity,
      Home: 0,
      End: Infinity,
    };
    const wanted = moves[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    onchoose(clamp(wanted, 0, points.length - 1));
  }
</script>

<div>
  <div
    class="strip"
    role="slider"
    tabindex="0"
    aria-label="Moment of the power cut"
    aria-valuemin={1}
    aria-valuemax={points.length}
    aria-valuenow={(chosen ?? 0) + 1}
    aria-valuetext={point
      ? `${formatSeconds(point.seconds)}: ${CUT_OUTCOME_TITLES[point.outcome]}`
      : 'None chosen'}
    {onclick}
    {onkeydown}
  >
    {#each stretches as stretch, index (index)}
      {@const { outcome, seconds, until } = stretch}
      <div
        class="stretch"
        style:flex-grow={growthOf(until - seconds)}
        title="{CUT_OUTCOME_TITLES[outcome]}: from {formatSeconds(seconds)}, for {formatSeconds(
          until - seconds,
        )}"
        data-stretch={index}
      >
        <OutcomeFill {outcome} />
        <b class="small">{CUT_OUTCOME_TITLES[outcome]}</b>
        {#if point && holdsChosen(stretch)}
          <i style:left="{(100 * (point.seconds - seconds)) / (until - seconds || 1)}%"></i>
        {/if}
      </div>
    {/each}
    {#if untried > 0}<div class="untried" style:flex-grow={growthOf(untried)}></div>{/if}
  </div>
  <p class="scale row small muted">
    <span>0 s</span>
    <span class="clip">Very short stretches are drawn wider</span>
    <span>{formatSeconds(deviceSeconds)}</span>
  </p>
</div>

<style>
  .strip {
    display: flex;
    gap: 1px;
    height: 38px;
    padding: 4px 0;
    outline-offset: 2px;
  }
  .stretch {
    position: relative;
    display: grid;
    flex-basis: 12px;
    place-items: center;
    container-type: inline-size;
    cursor: pointer;
  }
  .untried {
    border: 1px dashed var(--strong-line);
  }
  b {
    position: relative;
    padding: 0 6px;
    border-radius: 3px;
    background: var(--surface);
    font-weight: 500;
    white-space: nowrap;
  }
  @container (width < 120px) {
    b {
      display: none;
    }
  }
  i {
    position: absolute;
    z-index: 1;
    inset-block: -5px;
    width: 3px;
    margin-left: -1px;
    outline: 1px solid var(--surface);
    background: var(--text);
  }
  .scale {
    justify-content: space-between;
    white-space: nowrap;
  }
</style>
