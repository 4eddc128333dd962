import { hex } from '../../base/figures';
import type { CoreParameters } from './parameters';

interface BusExample {
  id: string;
  title: string;
  group: 'Procedures' | 'Timing figures' | 'Remote update';
  summary: string;
  /** It runs on a scratch chip of this part. */
  part: string;
  parameters: Partial<CoreParameters>;
  script: string;
}

const SERIAL = { interface: 'serial' } as const;
const WRAPPING = { burstMode: 'wrapping' } as const;
const LONG = { burstCount: 8 };

const TEST_DATA = [
  '# Test data: word n holds 0xDA7A0000 + n.',
  'repeat 32 as n',
  '  preload n 0xDA7A0000+n',
  'end',
];
const data = (...addresses: number[]): string =>
  `expect ${addresses.map((address) => hex(0xda7a0000 + address)).join(' ')}`;

function procedure(
  section: string,
  title: string,
  summary: string,
  lines: string[],
  parameters = {},
): BusExample {
  const script = `${lines.join('\n')}\n`;
  return {
    id: section,
    title: `${section} ${title}`,
    group: 'Procedures',
    summary,
    part: '10M08SA',
    parameters,
    script,
  };
}

function figure(
  number: number,
  title: string,
  summary: string,
  part: string,
  parameters: BusExample['parameters'],
  lines: string[],
): BusExample {
  const script = `${lines.join('\n')}\n`;
  return {
    id: `figure-${number}`,
    title: `Figure ${number}: ${title}`,
    group: 'Timing figures',
    summary,
    part,
    parameters,
    script,
  };
}

function remoteUpdate(id: string, title: string, summary: string, lines: string[]): BusExample {
  const script = `${lines.join('\n')}\n`;
  const parameters = {
    mode: 'dual-compressed',
    clockMHz: 50,
    access: { CFM2: 'read-write', CFM1: 'read-write' },
  } as const;
  return { id, title, group: 'Remote update', summary, part: '10M08SA', parameters, script };
}

const FETCH_ALL = ['dual write 2 0xF', 'dual poll'];
const SWITCH_TO_IMAGE_1 = ['dual write 1 3', 'dual poll', 'dual write 0 1'];

const READ_REGISTERS = ['csr read status', 'csr read control', 'expect 0x3FFFFFFF'];
const WRITE_CONTROL = [
  '# Clear bit 23, the protection of sector 1. Ones in se and pe ask for no erase.',
  'csr write control 0x3F7FFFFF',
  'expect wp 0b11110',
  'csr write control 0x3FFFFFFF',
];
const PROGRAM = ['unprotect 1', 'write 0x10 0xC0FFEE01', 'poll', 'expect ws 1', 'protect 1'];
const READ = [...TEST_DATA, 'read 5', data(5)];

function erasing(what: string): string[] {
  return [
    'preload 0x200 0x12345678',
    'unprotect 1',
    `erase ${what}`,
    'expect busy erase',
    'poll',
    'expect es 1',
    'protect 1',
    'read 0x200',
    'expect 0xFFFFFFFF',
  ];
}

/** Numbered as the sections and figures of the user guide. */
export const BUS_EXAMPLES: readonly BusExample[] = [
  procedure('4.2.1', 'Read the registers', 'Both registers as a reset leaves them.', READ_REGISTERS),
  procedure(
    '4.2.2',
    'Write the control register',
    'Takes the protection off one sector, and puts it back.',
    WRITE_CONTROL,
  ),
  procedure('4.2.3', 'Program a word', 'Unprotect, write, check, protect.', [
    ...PROGRAM,
    'read 0x10',
    'expect 0xC0FFEE01',
  ]),
  procedure(
    '4.2.4',
    'Erase a sector',
    'The control write only starts it: 350 ms of polling follow.',
    erasing('sector 1'),
  ),
  procedure('4.2.5', 'Erase a page', 'Any word address within the page will do.', erasing('page 0x200')),
  procedure('4.2.6', 'Read a word', 'Reading needs no control write.', [...READ, 'expect rs 1']),
  procedure(
    '4.2.7',
    'Read a burst',
    'Eight words for one command.',
    [...TEST_DATA, 'burst 0 8', data(0, 1, 2, 3, 4, 5, 6, 7), 'expect rs 1'],
    LONG,
  ),
  {
    ...procedure('mistakes', '', 'What the core lets pass in silence, with the advice on each.', [
      '# The sector is still protected.',
      'write 0 0x0000FFFF',
      'expect ws 0',
      'unprotect 1',
      '# The second write meets a word that is not erased.',
      'write 0 0x0000FFFF',
      'write 0 0x00FF00FF',
      'expect ws 1',
      '# The byte address of CFM2.',
      'read 0x8000',
      '# The second erase does not wait for the first.',
      'erase page 0',
      'erase page 0x200',
      '# Nothing protects the sector again.',
    ]),
    title: 'Five common mistakes',
  },
  figure(
    6,
    'register read',
    'The value comes in the cycle after the command.',
    '10M08SA',
    {},
    READ_REGISTERS,
  ),
  figure(7, 'register write', 'One cycle, without a wait.', '10M08SA', {}, WRITE_CONTROL),
  figure(
    8,
    'program, parallel',
    'waitrequest holds the master for the 102 µs of a typical word.',
    '10M08SA',
    {},
    PROGRAM,
  ),
  figure(
    9,
    'program, serial',
    'Bit 31 goes first, and the status must be polled.',
    '10M08SA',
    SERIAL,
    PROGRAM,
  ),
  figure(10, 'read, 10M04 to 10M25', 'The word comes in cycle 9.', '10M08SA', {}, READ),
  figure(11, 'read, 10M40 and 10M50', 'The word comes in cycle 10.', '10M50DA', {}, READ),
  figure(12, 'read, serial', 'The 32 bits come from cycle 26 on.', '10M08SA', SERIAL, READ),
  figure(13, 'bursts, 10M04 and 10M08', 'Two words in every six cycles.', '10M08SA', LONG, [
    ...TEST_DATA,
    'burst 0 2  8 8',
    data(0, 1, 8, 9),
  ]),
  figure(14, 'bursts, 10M16 and 10M25', 'Four words in every six cycles.', '10M16SA', LONG, [
    ...TEST_DATA,
    'burst 0 8  16 8',
    data(0, 1, 2, 3, 4, 5, 6, 7, 16),
  ]),
  figure(15, 'bursts, 10M50', 'Four words in every seven cycles.', '10M50DA', LONG, [
    ...TEST_DATA,
    'burst 0 4  8 8',
    data(0, 1, 2, 3, 8),
  ]),
  figure(16, 'unaligned burst, 10M50', 'The first group is short, and no later for it.', '10M50DA', LONG, [
    ...TEST_DATA,
    'burst 1 7',
    data(1, 2, 3, 4, 5, 6, 7),
  ]),
  figure(17, 'burst, serial', 'One empty cycle parts the words.', '10M08SA', SERIAL, [
    ...TEST_DATA,
    'burst 4 2',
    data(4, 5),
  ]),
  figure(18, 'wrapping, 10M04 and 10M08', 'Word 1 is followed by word 0.', '10M08SA', WRAPPING, [
    ...TEST_DATA,
    'burst 1 2  4 2',
    data(1, 0, 4, 5),
  ]),
  figure(19, 'wrapping, 10M16 and 10M25', 'Words 2 and 3 are followed by 0 and 1.', '10M16SA', WRAPPING, [
    ...TEST_DATA,
    'burst 2 4  8 4',
    data(2, 3, 0, 1, 8),
  ]),
  figure(20, 'wrapping, 10M40 and 10M50', 'The same order, a cycle later.', '10M50DA', WRAPPING, [
    ...TEST_DATA,
    'burst 2 4  8 4',
    data(2, 3, 0, 1, 8),
  ]),
  remoteUpdate('switch-images', 'Switch images', 'Override CONFIG_SEL, reboot, and ask which image runs.', [
    '# Override with image 1, wait, reconfigure.',
    ...SWITCH_TO_IMAGE_1,
    '# The new design fetches its state: msm_cs 4.',
    ...FETCH_ALL,
    'dual read 4',
    'expect 0x8000',
  ]),
  remoteUpdate('fall-back', 'Fall back', 'Image 1 is spoilt, so the chip returns to image 0.', [
    '# Erase a part of image 1, and boot it.',
    'unprotect CFM2',
    'erase sector CFM2',
    'poll',
    'protect all',
    ...SWITCH_TO_IMAGE_1,
    '# Offset 5 tells why image 1 was left.',
    ...FETCH_ALL,
    'dual read 5',
    'expect 0x44',
  ]),
  remoteUpdate('dropped-writes', 'Writes dropped while busy', 'Without a poll, the reboot never happens.', [
    'dual write 1 3',
    '# The core is still busy, and drops this.',
    'dual write 0 1',
    'dual poll',
    '# Image 0 runs on: msm_cs 2.',
    ...FETCH_ALL,
    'dual read 4',
    'expect 0x4000',
  ]),
];
