<script lang="ts">
  import { untrack } from 'svelte';
  import type { NewDevice } from '@shared/api/devices';
  import { freeName } from '@shared/base/names';
  import { BOARDS } from '@shared/chip/boards';
  import { DEFAULT_MODE, type Mode } from '@shared/chip/modes';
  import Dialog from '../../components/Dialog.svelte';
  import PartFields from '../../components/PartFields.svelte';
  import { Live } from '../../state/live.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';

  const { part, onclose }: { part?: string; onclose: () => void } = $props();
  const devices = new Live(() => api.devices.list());
  let code = $state(untrack(() => part) ?? BOARDS[1].part);
  let mode = $state<Mode>(shell.newDevice?.mode ?? DEFAULT_MODE);
  let name = $state('');
  let withDesign = $state(true);
  let place = $state<NewDevice['place']>(shell.newDevice?.joinsChain ? 'last' : 'alone');

  const board = $derived(BOARDS.find((candidate) => candidate.part === code));
  const suggestedName = $derived(
    freeName(
      board?.name ?? code.toUpperCase(),
      (taken) => devices.value?.some((device) => device.name === taken) ?? false,
    ),
  );

  async function create(): Promise<void> {
    await api.devices.create({ name: name || suggestedName, part: code, mode, withDesign, place });
  }
</script>

<Dialog title="New Device" width={620} action={{ label: 'Create', run: create }} {onclose}>
  <div class="form">
    <label>
      Board
      <select bind:value={() => board?.part ?? '', (chosen) => (code = chosen)}>
        {#each BOARDS as preset (preset.name)}<option value={preset.part}>{preset.name}</option>{/each}
        <option value="">Another part</option>
      </select>
    </label>
    <PartFields bind:code bind:mode />
    <label>Name <input placeholder={suggestedName} bind:value={name} /></label>
    <label>
      Contents
      <select bind:value={withDesign}>
        <option value={true}>A design and an empty UFM, like a board from the shop</option>
        <option value={false}>Blank, like a new chip</option>
      </select>
    </label>
    <label>
      Bench
      <select bind:value={place}>
        <option value="alone">Put it on the bench, alone on the chain</option>
        <option value="last">Add it to the end of the chain</option>
        <option value={undefined}>Keep it in the library only</option>
      </select>
    </label>
  </div>
</Dialog>
