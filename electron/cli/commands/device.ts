import type { Command } from 'commander';
import { formatBytes, grouped } from '@shared/base/figures';
import { DENSITIES } from '@shared/chip/dies';
import { geometryOf, SECTOR_NAMES } from '@shared/chip/geometry';
import { DEFAULT_MODE, MODES } from '@shared/chip/modes';
import type { DevicesService } from '../../service/devices';
import { define, wholeNumber } from '../options';
import type { Session } from '../session';
import { summariseDevice, summariseWear, type WearSummary } from '../summaries';
import { imageLines, optionRows, sectionTable, table } from '../tables';
import { addEntryCommands } from './entries';
import { addTimelineCommands } from './timeline';

function showDevice(session: Session, name: string): void {
  const device = summariseDevice(session.service.devices.load(name));
  session.print(device, () => [
    ...table([
      ['Name', device.name],
      ['Part', `${device.part} (${device.variant}, ${device.supply} supply)`],
      ['ID code', device.idcode],
      ['Mode', device.mode],
      ['Usercode', device.usercode ?? 'none'],
      ['Security bit', device.secured ? 'set' : 'clear'],
      ...optionRows(device.options),
      ['Most erases', grouped(device.maxErases)],
    ]),
    '',
    ...sectionTable(device.sections),
    ...imageLines(device.images),
  ]);
}

function wearLines({ pages, maxErases, ratedCycles }: WearSummary): string[] {
  const rows = SECTOR_NAMES.flatMap((name) => {
    const counts = pages.filter(({ sector }) => sector === name).map(({ erases }) => erases);
    return counts.length > 0
      ? [[name, ...[counts.length, Math.min(...counts), Math.max(...counts)].map(grouped)]]
      : [];
  });
  return [
    ...table([['Sector', 'Pages', 'Fewest erases', 'Most erases'], ...rows], [1, 2, 3]),
    '',
    `The most worn page has had ${grouped(maxErases)} of its ${grouped(ratedCycles)} rated cycles (specified).`,
  ];
}

function listParts(session: Session): void {
  const parts = DENSITIES.map((density) => {
    const { pageWords, sectors } = geometryOf(density);
    const pages = SECTOR_NAMES.map(
      (name) => [name, sectors.find((sector) => sector.name === name)?.pages ?? 0] as const,
    );
    return { density, pageBytes: pageWords * 4, sectors: Object.fromEntries(pages) };
  });
  const rows = parts.map(({ density, pageBytes, sectors }) => [
    density,
    formatBytes(pageBytes),
    ...Object.values(sectors).map(String),
  ]);
  session.print(parts, () => [
    ...table([['Density', 'Page', ...SECTOR_NAMES], ...rows], [1, 2, 3, 4, 5, 6]),
    '',
    'Sectors are in pages.',
  ]);
}

export function addDeviceCommands(program: Command, session: Session): void {
  const devices = (): DevicesService => session.service.devices;
  const device = define(
    program,
    'device',
    'create, show and delete emulated devices',
    'ufm device create board --part 10M08SA',
    'ufm device list',
  );

  define(
    device,
    'create <name>',
    'add a blank device to the library',
    'ufm device create board --part 10M08SAE144C8G',
    'ufm device create de10 --part 10m50daf484 --mode dual-compressed',
  )
    .requiredOption('--part <code>', 'its ordering code')
    .option(
      '--mode <mode>',
      `${MODES.join(', ')} (default: ${DEFAULT_MODE}); a programmed .pof sets it from then on`,
    )
    .option('--seed <n>', 'decides how it ages (default: random)', wholeNumber(0, 2 ** 32 - 1))
    .option('--with-design', 'start with a stand-in design, like a board from the shop')
    .action((name: string, options: { part: string; mode?: string; seed?: number; withDesign?: true }) => {
      showDevice(session, devices().create({ name, ...options }).name);
    });

  define(device, 'list', 'list the devices of the library', 'ufm device list --json').action(() => {
    const all = devices().mapAll(summariseDevice);
    const rows = all.map(({ name, part, mode, maxErases }) => [name, part, mode, grouped(maxErases)]);
    session.print(all, () =>
      rows.length > 0
        ? table([['Name', 'Part', 'Mode', 'Most erases'], ...rows], [3])
        : ['The library has no devices. Make one with "ufm device create".'],
    );
  });

  define(device, 'show <name>', 'show a device and its contents', 'ufm device show board').action(
    (name: string) => showDevice(session, name),
  );

  addTimelineCommands(device, session);
  addEntryCommands(device, 'device', session);

  define(
    program,
    'wear <device>',
    'show how often each page has been erased',
    'ufm wear board --json',
  ).action((name: string) => {
    const wear = summariseWear(session.service.devices.load(name));
    session.print(wear, () => wearLines(wear));
  });

  define(program, 'parts', 'list the densities and their geometry', 'ufm parts').action(() =>
    listParts(session),
  );
}
