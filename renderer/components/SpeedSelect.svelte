<script lang="ts">
  import { SPEEDS, type ProgrammerSettings } from '@shared/routes/programmer/setup';

  type Speed = ProgrammerSettings['speed'];
  const { speed, onchange }: { speed: Speed; onchange: (speed: Speed) => unknown } = $props();
</script>

<label class="row" title="How fast device time passes. The results do not depend on it.">
  Speed
  <select bind:value={() => speed, (chosen) => void onchange(chosen)}>
    {#each SPEEDS as option (option)}
      <option value={option}>{option === 'instant' ? 'Instant' : `${option}×`}</option>
    {/each}
  </select>
</label>
