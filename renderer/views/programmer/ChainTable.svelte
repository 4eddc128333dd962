<script lang="ts">
  import { hexDigits } from '@shared/base/figures';
  import { OPERATIONS, OPERATION_TITLES, appliesToSections } from '@shared/routes/programmer/ticks';
  import Empty from '../../components/Empty.svelte';
  import { showWhen } from '../../components/scrolling';
  import ActionLine from './ActionLine.svelte';
  import type { Programmer } from './programmer.svelte';
  import ReadingSelect from './ReadingSelect.svelte';
  import TickBox from './TickBox.svelte';

  const { programmer }: { programmer: Programmer } = $props();
  const { lock } = $derived(programmer);
  const PRACTICE_ONLY = 'It has a stand-in image or emulated device options. Keep it off real boards.';
</script>

<div class="fill scroll">
  <table class="data fixed" aria-label="Device chain">
    <thead>
      <tr>
        <th>File</th>
        <th class="device">Device</th>
        <th class="code">Checksum</th>
        <th class="code">Usercode</th>
        {#each OPERATIONS as operation (operation)}
          <th class="tick">{OPERATION_TITLES[operation].replace('/', '/\u200B')}</th>
        {/each}
      </tr>
    </thead>
    {#each programmer.rows as row, index (index)}
      {@const isSelected = index === programmer.selected}
      {@const select = (): number => (programmer.selected = index)}
      <tbody onpointerdown={select} onfocusin={select} {@attach showWhen(isSelected)}>
        <tr class:selected={isSelected}>
          <td>
            <div class="row">
              <button
                class="plain clip"
                class:bad={row.fileProblem}
                aria-pressed={isSelected}
                title={row.fileProblem ?? [row.file?.path, row.about].filter(Boolean).join('\n')}
              >
                {row.file?.name ?? row.missingFile ?? row.foreignFile ?? '<none>'}
              </button>
              {#if row.missingFile}
                <button class="plain tag bad" onclick={() => programmer.locate(index)}>
                  not found: Locate…
                </button>
              {/if}
              {#if row.reading}
                <ReadingSelect reading={row.reading} {index} {lock} />
              {/if}
              {#if row.file && row.content === 'sram'}
                <span class="tag" title={row.about}> until power-off </span>
              {/if}
              {#if row.fileProblem}<span class="tag bad">unreadable</span>{/if}
              {#if row.practiceOnly}<span class="tag" title={PRACTICE_ONLY}>practice only</span>{/if}
              {#if row.content === 'foreign'}<span class="tag">passed through</span>{/if}
            </div>
          </td>
          <td class="mono clip">{row.partName}</td>
          <td class="mono">{row.offer && row.checksum === null ? '<none>' : hexDigits(row.checksum ?? 0)}</td>
          <td class="mono">{row.usercode === null ? '<none>' : hexDigits(row.usercode)}</td>
          {#each OPERATIONS as operation (operation)}
            <td class="tick">
              <TickBox {row} {index} line="file" {operation} {lock} />
            </td>
          {/each}
        </tr>
        {#if row.offer}
          <tr>
            <td class="section" colspan={4 + OPERATIONS.length}>
              <ActionLine offer={row.offer} about={row.about} {index} {lock} />
            </td>
          </tr>
        {/if}
        {#each row.sections as line, position (line)}
          <tr>
            <td class="section clip" colspan="4">
              {line}
              {#if position === 0 && row.about}<span class="muted small">{row.about}</span>{/if}
            </td>
            {#each OPERATIONS as operation (operation)}
              <td class="tick">
                {#if appliesToSections(operation)}
                  <TickBox {row} {index} {line} {operation} {lock} />
                {/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    {/each}
  </table>
  {#if programmer.rows.length === 0}
    <Empty>
      Each device of the JTAG chain gets a row here. Press Auto Detect, or drop a .pof on the window.
    </Empty>
  {/if}
</div>

<style>
  table {
    min-width: 860px;
  }
  /* Clear of the sticky heading. */
  tbody {
    scroll-margin-top: 36px;
  }
  .device {
    width: 122px;
  }
  .code {
    width: 82px;
  }
  table.data .tick {
    width: 66px;
    padding-inline: 2px;
    text-align: center;
  }
  table.data .section {
    padding-left: 26px;
  }
  .section span {
    margin-left: 14px;
  }
  button {
    font-weight: 600;
  }
  @container view (width < 1000px) {
    table {
      min-width: 710px;
    }
    table.data :is(th, td) {
      padding-inline: 4px;
    }
    .device {
      width: 96px;
    }
    .code {
      width: 68px;
    }
    table.data th.tick:not(.code + .tick) {
      width: 50px;
      padding-inline: 0;
    }
    .row {
      flex-wrap: wrap;
      row-gap: 0;
    }
  }
</style>
