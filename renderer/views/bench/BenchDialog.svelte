<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { grouped } from '@shared/base/figures';
  import { MODE_TITLES } from '@shared/chip/modes';
  import Button from '../../components/Button.svelte';
  import Callout from '../../components/Callout.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { LastProblem } from '../../state/last-problem.svelte';
  import { Live } from '../../state/live.svelte';
  import { ask } from '../../state/question.svelte';
  import { api } from '../../state/service.svelte';
  import { shell } from '../../state/shell.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const library = new Live(() => Promise.all([api.devices.list(), api.bench.view()]));
  const devices = $derived(library.value?.[0] ?? []);
  const chain = $derived(library.value?.[1].chain.map(({ name }) => name) ?? []);
  const problem = new LastProblem();

  function toggle(name: string): Promise<boolean> {
    return problem.guard(() =>
      api.bench.setChain(chain.includes(name) ? chain.filter((other) => other !== name) : [...chain, name]),
    );
  }

  function moveUp(index: number): Promise<boolean> {
    return problem.guard(() =>
      api.bench.setChain(chain.with(index - 1, chain[index]).with(index, chain[index - 1])),
    );
  }

  async function remove(name: string): Promise<void> {
    const text = `${name} goes to the Library's trash, with its contents, wear and history.`;
    if (await ask({ title: 'Delete this device?', text, yes: 'Delete' }))
      await problem.guard(() => api.devices.delete(name));
  }
</script>

<Dialog title="Bench and Devices" width={800} {onclose}>
  <p class="muted">
    Tick the devices that are wired into the JTAG chain. Auto Detect then finds them in this order.
  </p>
  <table class="data">
    <thead>
      <tr>
        <th>On chain</th>
        <th>Name</th>
        <th>Part</th>
        <th>Configuration mode</th>
        <th class="figure">Most erases</th>
        <th><span class="unseen">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each devices as { name, part: { code }, configuration, erases } (name)}
        {@const index = chain.indexOf(name)}
        <tr>
          <td>
            <span class="row">
              <!-- After a refusal the box goes back to what the chain really is. -->
              {#key problem.count}
                <input
                  type="checkbox"
                  aria-label="{name} is on the chain"
                  checked={index >= 0}
                  onchange={() => toggle(name)}
                />
              {/key}
              {#if index >= 0}<span class="mono">{index + 1}</span>{/if}
              {#if index > 0}
                <Button
                  kind="quiet"
                  icon={ArrowUp}
                  repeats
                  label="Move {name} towards TDI"
                  onclick={() => moveUp(index)}
                />
              {/if}
            </span>
          </td>
          <td class="name">{name}</td>
          <td class="mono">{code}</td>
          <td>{MODE_TITLES[configuration.mode]}</td>
          <td class="figure">{grouped(Math.max(...erases))}</td>
          <td class="figure">
            <Button kind="quiet" icon={Trash} label="Delete {name}" onclick={() => remove(name)} />
          </td>
        </tr>
      {:else}
        <tr><td colspan="6" class="muted">The library has no devices.</td></tr>
      {/each}
    </tbody>
  </table>
  {#if problem.text}<Callout severity="error">{problem.text}</Callout>{/if}
  <div><Button icon={Plus} onclick={() => (shell.newDevice = {})}>New Device…</Button></div>
</Dialog>

<style>
  .name {
    overflow-wrap: anywhere;
  }
</style>
