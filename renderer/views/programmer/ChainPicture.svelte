<script lang="ts">
  import { showWhen } from '../../components/scrolling';
  import type { Programmer } from './programmer.svelte';

  const { programmer }: { programmer: Programmer } = $props();
</script>

<section class="scroll" aria-label="JTAG chain">
  <span class="mono muted">TDI</span>
  {#each programmer.rows as row, index (index)}
    {@const isSelected = index === programmer.selected}
    <span class="wire"></span>
    <button
      class="plain chip"
      aria-label="Device {index + 1}: {row.partName}"
      aria-pressed={isSelected}
      {@attach showWhen(isSelected)}
      onclick={() => (programmer.selected = index)}
    >
      <span class="body">
        <b>{index + 1}</b>
        <span class="mono clip">{row.partName}</span>
      </span>
    </button>
  {:else}
    <span class="wire"></span>
    <span class="chip missing small muted">No device listed</span>
  {/each}
  <span class="wire"></span>
  <span class="mono muted">TDO</span>
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    align-items: center;
    width: 134px;
    padding: 10px 0;
    border-right: 1px solid var(--line);
  }
  .wire {
    flex: none;
    width: 9px;
    height: 20px;
    margin: 2px 0;
    background: var(--muted);
    clip-path: polygon(4px 0, 5px 0, 5px 13px, 9px 13px, 50% 100%, 0 13px, 4px 13px);
  }
  .chip {
    --pins: transparent 0 5px, var(--strong-line) 5px 8px;
    flex: none;
    width: 108px;
    height: 76px;
    padding: 4px;
  }
  button {
    background:
      repeating-linear-gradient(90deg, var(--pins)) 6px 0 / 92px 100% no-repeat,
      repeating-linear-gradient(var(--pins)) 0 6px / 100% 60px no-repeat;
  }
  .body,
  .missing {
    display: grid;
    place-content: center;
    border: 1px solid var(--strong-line);
    border-radius: 4px;
    text-align: center;
  }
  .body {
    height: 100%;
    background: var(--chrome);
    font-size: 12px;
  }
  .missing {
    border-style: dashed;
  }
  [aria-pressed='true'] .body {
    border: 2px solid var(--accent);
    background: var(--accent-wash);
  }
  /* The page map beside it needs the room more. */
  @container view (width < 1000px) {
    section {
      width: 104px;
    }
    .chip {
      width: 96px;
    }
    button {
      background-size:
        80px 100%,
        100% 60px;
    }
    .mono {
      font-size: 11px;
    }
  }
</style>
