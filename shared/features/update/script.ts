// The bus script of an update. It is what runs, and what people port to their firmware.

import { counted, formatSeconds, hex, listed } from '../../base/figures';
import { printable } from '../../base/names';
import type { StepOperation } from '../../bench/report';
import type { Device } from '../../chip/device';
import { overlaps } from '../../chip/geometry';
import type { ImageSection } from '../../chip/modes';
import { watchdogOf } from '../../chip/options';
import { watchdogSeconds } from '../../chip/timing';
import { INPUT, type ImageNumber } from '../../chip/upgrade';
import type { FittedImage } from '../../formats/section-image';
import { AddressMap, type MappedSector } from '../../routes/avalon/address-map';
import { OFFSET, TRIGGER } from '../../routes/avalon/dual/registers';
import type { CoreParameters } from '../../routes/avalon/parameters';

/** What the script is made from. */
export interface UpdateOutline {
  path: string;
  section: ImageSection;
  image: ImageNumber;
  isDual: boolean;
  reboots: boolean;
  fitted: FittedImage;
  parameters: CoreParameters;
}

export interface UpdateScript {
  text: string;
  /** The path as the text has it. */
  path: string;
  /** The line on which each step begins. */
  steps: { operation: StepOperation; line: number }[];
}

function heading(device: Device, { section, parameters }: UpdateOutline, sectors: MappedSector[]): string[] {
  const flags = sectors.map(({ sector }) => `--access ${sector}=read-write`).join(' ');
  return [
    `# Updates ${section.name} of a ${device.part.code}, at ${parameters.clockMHz} MHz.`,
    `# Run it with: ufm bus run DEVICE SCRIPT ${flags}`,
    '# Addresses count 32-bit words. A processor that counts bytes needs four times as much.',
    ...sectors.map(
      ({ sector, id, start, length }) =>
        `# ${sector} is sector ID ${id}, words ${hex(start, 5)} to ${hex(start + length - 1, 5)}.`,
    ),
  ];
}

function keepAlive({ part, configuration }: Device): string[] {
  const watchdog = watchdogOf(configuration);
  if (watchdog === null) return [];
  const seconds = watchdogSeconds(part, watchdog);
  return [
    '',
    `# The watchdog ends the design after ${formatSeconds(seconds)}, so a timer keeps writing 2 to offset 0.`,
    `dual restart every ${Math.floor((seconds * 1000) / 2)}ms`,
  ];
}

function reboot({ isDual, image }: UpdateOutline): string[] {
  if (!isDual)
    return ['# With a single image there is no Dual Configuration core. Pull the pin low.', 'nconfig'];
  return [
    `# Override CONFIG_SEL with image ${image}, wait while the core is busy, and reconfigure.`,
    `dual write ${OFFSET.input} ${INPUT.override | (image === 1 ? INPUT.image : 0)}`,
    'dual poll',
    `dual write ${OFFSET.trigger} ${TRIGGER.reconfigure}`,
  ];
}

/** A quote inside a path would let what follows it start a comment. */
function quotable(path: string): string {
  return /#|\/\//.test(path) ? path.replaceAll('"', "'") : path;
}

export function updateScript(device: Device, outline: UpdateOutline): UpdateScript {
  const { section, parameters, fitted } = outline;
  const map = new AddressMap(device.part, parameters.mode, parameters.access);
  const sectors = map.sectors.filter(({ cells }) => overlaps(cells, section));
  const names = sectors.map(({ sector }) => sector);
  const path = quotable(printable(outline.path));
  const clause = `${names[0]} file "${path}"${fitted.from ? ` section ${fitted.from}` : ''}`;
  const steps: [StepOperation, string[]][] = [
    [
      'unprotect',
      [`# Lift the write protection of ${listed(names)}.`, ...names.map((name) => `unprotect ${name}`)],
    ],
    [
      'erase',
      [
        `# Erase ${names.length > 1 ? 'every sector of the image' : 'the sector'}.`,
        ...names.flatMap((name) => [`erase sector ${name}`, 'poll', 'expect es 1']),
      ],
    ],
    [
      'program',
      [
        `# Write ${counted(fitted.length, 'word')}. Of four bytes of an .rpd, the first is the highest of its word.`,
        '# A little-endian .rpd, the default of Quartus, needs the bits of each byte reversed too.',
        `write ${clause}`,
        'poll',
        'expect ws 1',
      ],
    ],
    ['protect', ['# Protect the flash again.', 'protect all']],
    ['verify', ['# Read it back. This cannot show a wrong bit order.', `verify ${clause}`]],
  ];
  if (outline.reboots) steps.push(['reboot', reboot(outline)]);

  const lines = [...heading(device, outline, sectors), ...keepAlive(device)];
  const starts = steps.map(([operation, own]) => ({ operation, line: lines.push('', ...own) - own.length }));
  return { text: `${lines.join('\n')}\n`, path, steps: starts };
}
