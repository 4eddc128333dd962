<script lang="ts">
  import type { ListedDevice } from '@shared/api/devices';
  import type { UpdatePreview } from '@shared/api/update';
  import Button from '../../../components/Button.svelte';
  import Callout from '../../../components/Callout.svelte';
  import { chooseFile } from '../../../state/files';
  import { shell } from '../../../state/shell.svelte';
  import ImageDialog from './ImageDialog.svelte';
  import { update } from './update.svelte';

  interface Props {
    devices: ListedDevice[];
    device: ListedDevice | undefined;
    preview: UpdatePreview | undefined;
    refusal: string | null;
  }

  const { devices, device, preview, refusal }: Props = $props();
  const { file, busyRefusal } = $derived(update);
  const isDual = ({ configuration }: ListedDevice): boolean => configuration.mode === 'dual-compressed';
  let isLibraryOpen = $state(false);

  function makeDualDevice(): void {
    // With no device chosen, the new one is the likeliest.
    update.deviceId = null;
    shell.newDevice = { mode: 'dual-compressed' };
  }
</script>

<div class="stack scroll padded">
  <p class="muted">
    Replaces an image as a board in the field does: the design that runs writes it over the bus, and reboots.
  </p>
  <fieldset class="form" disabled={busyRefusal !== null} title={busyRefusal}>
    <label>
      Device
      <select bind:value={() => device?.id ?? null, (id) => (update.deviceId = id)}>
        {#if !device}<option value={null}>None</option>{/if}
        {#each devices as { id, name, part } (id)}<option value={id}>{name} ({part.density})</option>{/each}
      </select>
    </label>
    {#if !devices.some(isDual)}
      <span></span>
      <p class="small muted">
        None of yours has dual images.
        <button class="plain link" onclick={makeDualDevice}> New Device… </button>
      </p>
    {/if}
    {#if preview}
      <label>
        Replace
        <select bind:value={() => preview.section, (name) => (update.section = name)}>
          {#each preview.sections as name, image (name)}
            <option value={name}>
              {name}: {preview.sections.length > 1 ? `image ${image}` : 'the only image'}
            </option>
          {/each}
        </select>
      </label>
    {/if}
    <span>Image</span>
    <output class="clip" class:muted={!file} aria-label="Image" title={file?.path ?? file?.name}>
      {file?.name ?? 'Choose or drop a .pof or .rpd'}
    </output>
    <span></span>
    <div class="row wrap">
      <Button onclick={async () => update.choose(await chooseFile('programming'))}>File…</Button>
      <Button onclick={() => (isLibraryOpen = true)}>Library…</Button>
    </div>
    {#if preview?.from}
      <label>
        Take
        <select bind:value={() => preview.from, (name) => (update.from = name)}>
          {#each preview.sources as name (name)}<option value={name}>{name} of the file</option>{/each}
        </select>
      </label>
    {/if}
    {#if preview?.mayBeEncrypted}
      <span></span>
      <label class="row" for="update-encrypted">
        <input id="update-encrypted" type="checkbox" bind:checked={update.isEncrypted} />Encrypted image
      </label>
    {/if}
    <span></span>
    <label class="row" for="update-reboots">
      <input id="update-reboots" type="checkbox" bind:checked={update.reboots} />Reboot afterwards
    </label>
  </fieldset>
  <div class="stack" role="group" aria-label="What Start will do">
    {#if refusal}
      {#if file ?? !device}<Callout severity="error">{refusal}</Callout>{/if}
    {:else if preview && device && !busyRefusal}
      <Callout>
        Start will erase {preview.section} of {device.name} and write the image there. Try Power Cuts changes nothing.
      </Callout>
      {#each preview.warnings as warning (warning)}<Callout severity="warning">{warning}</Callout>{/each}
    {/if}
  </div>
</div>

{#if isLibraryOpen}<ImageDialog {device} onclose={() => (isLibraryOpen = false)} />{/if}

<style>
  fieldset {
    min-width: 0;
    margin: 4px 0;
    padding: 0;
    border: 0;
  }
  fieldset:disabled {
    opacity: 0.65;
  }
</style>
