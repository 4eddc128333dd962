<script lang="ts">
  import type { ActionOffer } from '@shared/routes/programmer/actions';
  import { api } from '../../state/service.svelte';

  interface Props {
    offer: ActionOffer;
    about: string | null;
    index: number;
    lock: string | null;
  }

  const { offer, about, index, lock }: Props = $props();
</script>

<div class="small">
  <span class="muted">{about}</span>
  {#if offer.actions.length > 0}
    <select
      class="small"
      aria-label="Action of device {index + 1}"
      title={lock ?? 'The actions of the file that have no tick box'}
      disabled={lock !== null}
      bind:value={() => offer.action, (action) => void api.programmer.chooseAction(index, action)}
    >
      <option value={null}>Action: as ticked</option>
      {#each offer.actions as action, position (position)}<option value={action}>{action}</option>{/each}
    </select>
  {/if}
  {#each offer.options as { name, isOn } (name)}
    <label class="row mono" title={lock}>
      <input
        type="checkbox"
        aria-label="{name} of device {index + 1}"
        disabled={lock !== null}
        bind:checked={() => isOn, (checked) => void api.programmer.switchOption(index, name, checked)}
      />
      {name}
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 14px;
  }
  label {
    gap: 4px;
    font-size: 11px;
  }
</style>
