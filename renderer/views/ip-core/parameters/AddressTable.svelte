<script lang="ts">
  import { counted, formatBytes, hex } from '@shared/base/figures';
  import type { Part } from '@shared/chip/part';
  import {
    ACCESS_MODES,
    ACCESS_TITLES,
    AddressMap,
    sectorRoles,
    type AccessMode,
    type SectorRole,
  } from '@shared/routes/avalon/address-map';
  import type { CoreParameters } from '@shared/routes/avalon/parameters';

  let { part, parameters = $bindable() }: { part: Part; parameters: CoreParameters } = $props();
  const roles = $derived(sectorRoles(part, parameters.mode));
  const map = $derived(new AddressMap(part, parameters.mode, parameters.access));

  const range = (start: number, length: number): string => `${hex(start, 5)}–${hex(start + length - 1, 5)}`;

  function setAccess({ sector, image }: SectorRole, access: AccessMode): void {
    for (const role of roles) {
      if (role.sector === sector || (image !== null && role.image === image))
        parameters.access[role.sector] = access;
    }
  }
</script>

<table class="data" aria-label="Address map">
  <thead>
    <tr>
      <th>ID</th>
      <th>Sector</th>
      <th>Type</th>
      <th>Access mode</th>
      <th class="figure">Byte addresses</th>
      <th class="figure">Word addresses</th>
      <th class="figure">Size</th>
    </tr>
  </thead>
  <tbody>
    {#each roles as role (role.sector)}
      {@const mapped = map.sectors.find(({ sector }) => sector === role.sector)}
      <tr class:muted={!mapped}>
        <td>{mapped?.id ?? '–'}</td>
        <td>{role.sector}</td>
        <td>{role.image ? `Image ${role.image}` : 'UFM'}</td>
        <td>
          <select
            aria-label="Access to {role.sector}"
            bind:value={() => mapped?.access ?? 'hidden', (access) => setAccess(role, access)}
          >
            {#each ACCESS_MODES as access (access)}
              {@const isRefused = access === 'hidden' && role.role === 'UFM'}
              <option value={access} disabled={isRefused}>
                {ACCESS_TITLES[access]}{isRefused ? ': CFM only' : ''}
              </option>
            {/each}
          </select>
        </td>
        <td class="figure">{mapped ? range(mapped.start * 4, mapped.length * 4) : 'not mapped'}</td>
        <td class="figure">{mapped ? range(mapped.start, mapped.length) : 'not mapped'}</td>
        <td class="figure">{formatBytes(role.cells.length * 4)}</td>
      </tr>
    {/each}
  </tbody>
</table>
<p class="small muted">
  The core's ports take word addresses; a processor sees bytes. A page is {counted(map.pageWords, 'word')}.
  The sectors of one image share an access mode.
  {#if roles.some(({ image }) => image === 2)}
    The Dual Configuration core counts these images from 0.
  {/if}
</p>

<style>
  select {
    width: 136px;
  }
  td {
    white-space: nowrap;
  }
</style>
