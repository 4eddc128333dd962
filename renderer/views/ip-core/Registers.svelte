<script lang="ts">
  import type { CoreView } from '@shared/api/ip-core';
  import { hex } from '@shared/base/figures';
  import { readNumber } from '@shared/base/typed-number';
  import { AddressMap } from '@shared/routes/avalon/address-map';
  import {
    BUSY,
    CONTROL,
    CONTROL_AT_RESET,
    NO_SECTOR,
    PHASE,
    STATUS,
    fieldOf,
    maskOf,
    withField,
    type Field,
  } from '@shared/routes/avalon/registers';
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import { showNotice } from '../../state/notices.svelte';
  import { ipCore } from './ip-core.svelte';

  const { core }: { core: CoreView } = $props();
  const { sectors } = $derived(
    new AddressMap(core.part, core.setup.parameters.mode, core.setup.parameters.access),
  );
  const status = (field: Field): number => fieldOf(core.status, field);
  const control = (field: Field): number => fieldOf(core.control, field);
  const shownPage = $derived(hex(control(CONTROL.pe), 5));
  const shownSector = $derived(control(CONTROL.se));
  // Each keeps what the user typed or chose until its own field changes, and not only until the next refresh.
  let page = $derived(shownPage);
  let sector = $derived(shownSector);

  const nameIn = (names: Record<string, number>, value: number): string =>
    Object.keys(names).find((name) => names[name] === value) ?? '';
  const bitOf = (id: number): number => 1 << (id - 1);

  /** The other erase fields are written as all ones, or the last erase would start again. */
  async function write(field: Field, value: number): Promise<void> {
    const quiet = withField(CONTROL_AT_RESET, CONTROL.wp, control(CONTROL.wp));
    await ipCore.execute(`csr write control ${hex(withField(quiet, field, value))}`);
  }

  function toggleProtection(event: Event, id: number): unknown {
    // The box shows the register, so it changes only when the core takes the write.
    event.preventDefault();
    return ipCore.busyRefusal
      ? showNotice(ipCore.busyRefusal)
      : write(CONTROL.wp, control(CONTROL.wp) ^ bitOf(id));
  }

  async function writePage(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const max = maskOf(CONTROL.pe);
    const request = `${CONTROL.pe.name} takes a number from 0 to ${hex(max, 1)}.`;
    return write(CONTROL.pe, readNumber(page, { min: 0, max, isWhole: true }, request));
  }
</script>

{#snippet name({ name, title, shift, width }: Field)}
  <th
    scope="row"
    class="mono"
    title="{title}: {width > 1 ? `bits ${shift + width - 1} to ${shift}` : `bit ${shift}`}"
  >
    {name}
  </th>
{/snippet}

{#snippet bits(field: Field, value: number, meaning: string)}
  <tr>
    {@render name(field)}
    <td>
      <code>{value.toString(2).padStart(field.width, '0')}</code> <span class="small muted">{meaning}</span>
    </td>
  </tr>
{/snippet}

{#if sectors.some(({ access }) => access === 'read-write')}
  {@const guarded = sectors.filter(({ id }) => status(STATUS.sp) & bitOf(id)).map(({ sector }) => sector)}
  <table aria-label="Status register">
    <caption>Status <code>{hex(core.status)}</code></caption>
    <tbody>
      {@render bits(STATUS.busy, status(STATUS.busy), nameIn(BUSY, status(STATUS.busy)))}
      {#each [STATUS.rs, STATUS.ws, STATUS.es] as field (field.name)}
        {@render bits(
          field,
          status(field),
          status(field) ? field.title.toLowerCase() : 'failed, or none yet',
        )}
      {/each}
      {@render bits(
        STATUS.sp,
        status(STATUS.sp),
        guarded.length > 0 ? `${guarded.join(', ')} read-only` : 'no sector is read-only',
      )}
    </tbody>
  </table>
  <table aria-label="Control register">
    <caption>Control <code>{hex(core.control)}</code></caption>
    <tbody>
      <tr>
        {@render name(CONTROL.wp)}
        <td class="row wrap small">
          {#each sectors as { id, sector } (id)}
            <label title="Write protection of sector {id}">
              <input
                type="checkbox"
                aria-label="Protect {sector}"
                checked={(control(CONTROL.wp) & bitOf(id)) !== 0}
                onclick={(event) => toggleProtection(event, id)}
              />
              {sector}
            </label>
          {/each}
        </td>
      </tr>
      <tr>
        {@render name(CONTROL.pe)}
        <td>
          <form class="row" onsubmit={writePage}>
            <input class="grow mono" aria-label={CONTROL.pe.title} bind:value={page} />
            <Button
              type="submit"
              refusal={ipCore.busyRefusal ??
                (Number(page) === maskOf(CONTROL.pe) ? 'Type a word address within the page first.' : null)}
            >
              Erase Page
            </Button>
          </form>
        </td>
      </tr>
      <tr>
        {@render name(CONTROL.se)}
        <td class="row">
          <select class="grow" aria-label={CONTROL.se.title} bind:value={sector}>
            {#each { length: NO_SECTOR + 1 }, id (id)}
              <option value={id}>
                {id}: {sectors[id - 1]?.sector ?? (id === NO_SECTOR ? 'not set' : 'no sector')}
              </option>
            {/each}
          </select>
          <Button
            refusal={ipCore.busyRefusal ?? (sector === NO_SECTOR ? 'Choose a sector first.' : null)}
            onclick={() => write(CONTROL.se, sector)}
          >
            Erase Sector
          </Button>
        </td>
      </tr>
      {@render bits(
        CONTROL.phase,
        control(CONTROL.phase),
        control(CONTROL.phase) === PHASE.none ? 'no erase' : `erase ${nameIn(PHASE, control(CONTROL.phase))}`,
      )}
    </tbody>
  </table>
{:else}
  <Empty>No sector can be written, so this core has no control port and no registers.</Empty>
{/if}

<style>
  table {
    flex: none;
    width: 100%;
    border-spacing: 0 2px;
    table-layout: fixed;
  }
  caption {
    padding: 6px 10px 7px;
    border-bottom: 1px solid var(--line);
    background: var(--chrome);
    font-weight: 600;
    text-align: left;
  }
  table + table caption {
    padding-block: 3px;
    border-top: 1px solid var(--line);
  }
  caption code {
    float: right;
    font-weight: 400;
  }
  th {
    width: 54px;
    padding: 0 0 0 10px;
    font-weight: 500;
    text-align: left;
  }
  td {
    padding: 0 8px 0 0;
  }
  .row {
    gap: 2px 8px;
  }
</style>
