import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { crc16 } from '@shared/base/crc16';
import { readExercise } from '@shared/features/practice/read-exercise';
import { readCdf, writeCdf } from '@shared/formats/cdf';
import { readCof } from '@shared/formats/cof';
import { writeContainer } from '@shared/formats/container';
import { readMap, summariseMap } from '@shared/formats/map';
import { writeContents } from '@shared/formats/write-file';
import { BUS_EXAMPLES } from '@shared/routes/avalon/examples';
import { replayTrace } from '@shared/routes/avalon/replay';
import { parseScript } from '@shared/routes/avalon/script';
import { readTrace } from '@shared/routes/avalon/trace';
import { Bitbang } from '@shared/routes/jtag/cable/bitbang';
import { Xvc } from '@shared/routes/jtag/cable/xvc';
import { JtagChain } from '@shared/routes/jtag/chain';
import { readAnyFile, readPlayerFile } from '@shared/routes/jtag/read-player-file';
import { Library } from '../../electron/library/library';
import { importLibrary } from '../../electron/library/transfer';
import { Service } from '../../electron/service/service';
import { asBitbang, asXvc, dr, idle, ir, RESET, wordSvf } from '../support/cable';
import { corpusFile, fixture, ROOT } from '../support/files';
import { playInto } from '../support/jam';
import { assemble, BITS, op, PACKED, PRINT, push, RET } from '../support/jbc';
import { newDevice, samplePof } from '../support/jobs';
import { sofFor } from '../support/sof';
import { mutated, mutatedInPlace } from './mutate';

const FOLDERS = [
  fixture(''),
  join(ROOT, 'examples'),
  ...(process.env.UFM_FUZZ_CORPUS ? [corpusFile('')] : []),
];

const filesOf = (extension, folders = FOLDERS) =>
  folders.filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(`.${extension}`))
      .sort()
      .map((name) => readFileSync(join(folder, name))),
  );

/** Without a sound CRC nearly every mutant would stop at the door. */
function mutatedContainer(seed, random) {
  const file = random(2) ? undefined : attempt(() => readAnyFile('seed', seed));
  if (file?.container) {
    const victim = random(file.container.packets.length);
    const packets = file.container.packets.map((packet, index) =>
      index === victim ? { ...packet, payload: mutated(packet.payload, random) } : packet,
    );
    return writeContainer({ ...file.container, packets });
  }
  const bytes = mutated(seed, random);
  if (bytes.length > 2 && random(8)) bytes.writeUInt16LE(crc16(bytes.subarray(0, -2)), bytes.length - 2);
  return bytes;
}

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function mutatedHex(seed, random) {
  const text = mutated(seed, random).toString('latin1');
  const sealed = (_, body) =>
    `:${body}${(-Buffer.from(body, 'hex').reduce((sum, byte) => sum + byte, 0) & 0xff).toString(16).padStart(2, '0')}`;
  return Buffer.from(random(4) ? text.replace(/^:([\da-f]{8,600})[\da-f]{2}\b/gim, sealed) : text, 'latin1');
}

/** Half are damage to the file, half a sound database with one odd cell. */
function mutatedLibrary(seed, random) {
  if (random(2)) return mutatedInPlace(seed, random);
  const database = new Sqlite(seed);
  const tables = [
    'entries',
    'entries',
    'devices',
    'images',
    'jobs',
    'wear',
    'contents',
    'exercises',
    'progress',
  ];
  const table = tables[random(tables.length)];
  const rows = database.prepare(`SELECT * FROM ${table}`).all();
  const cells = Object.entries(rows[random(rows.length)]);
  const [column, value] = cells[random(cells.length)];
  const odd = typeof value === 'number' ? [-1, 0, 7, 2 ** 40][random(4)] : mutated(value ?? 'null', random);
  const update = `UPDATE ${table} SET ${column} = ? WHERE ${column} IS ?`;
  attempt(() => database.prepare(update).run(Buffer.isBuffer(value) ? odd : String(odd), value));
  const bytes = database.serialize();
  database.close();
  return bytes;
}

/** What was let in must also be fit to show. */
function importAndShow(folder, bytes) {
  const [source, empty, path] = ['import.ufmlib', 'empty.db', 'library.db'].map((name) => join(folder, name));
  if (!existsSync(empty)) new Library(empty).close();
  copyFileSync(empty, path);
  writeFileSync(source, bytes);
  const library = new Library(path);
  try {
    importLibrary(library, source);
    try {
      new Service(library).catalogue.search({});
      for (const { name } of new Service(library).devices.list()) library.history.of(name);
      for (const { id, json } of library.practice.exercises()) readExercise(id, Buffer.from(json));
    } catch (error) {
      throw new Error(`The import spoilt the library: ${error.message}`, { cause: error });
    }
  } finally {
    library.close();
  }
}

const flashFile = (name, more = [], rest = {}) => ({
  name,
  seeds: [...filesOf(name), ...more],
  parse: (bytes) => readAnyFile(`mutant.${name}`, bytes),
  ...rest,
});

const playedFile = (name, more, rest = {}) => ({
  name,
  seeds: [...filesOf(name), ...more],
  parse: (bytes) => {
    const file = readPlayerFile(`mutant.${name}`, bytes);
    playInto(file, undefined, { action: file.actions[0]?.name }, 20);
  },
  ...rest,
});

const cable = (name, Protocol, seed) => ({
  name,
  seeds: [seed],
  parse: (bytes) => {
    const protocol = new Protocol(new JtagChain([newDevice('10M02SC')]));
    for (let at = 0; at < bytes.length && !protocol.isOver; at += 37)
      protocol.receive(bytes.subarray(at, at + 37));
  },
});

/** Everything that reads a stranger's bytes. `cost` divides the number of cases. */
export function parsers(folder) {
  const { words } = samplePof('10m02-single');
  const clocks = [
    ...RESET,
    ...ir(0x2cc),
    ...idle(20),
    ...ir(0x203),
    ...dr(0, 23),
    ...ir(0x2f4),
    ...dr(7, 32),
  ];
  const byteCode = assemble(
    push(7, 0, 15, 8),
    op(0x80, PACKED, BITS),
    push(0, 7),
    op(0x59, BITS),
    PRINT,
    RET,
  );
  const written = (kind) => [writeContents(kind, words.subarray(512, 560), {})];
  return [
    flashFile('pof', [], { mutate: mutatedContainer, cost: 4 }),
    flashFile('sof', [sofFor('10M08SAE144C8G')], { mutate: mutatedContainer, cost: 2 }),
    flashFile('hex', written('hex'), { mutate: mutatedHex }),
    flashFile('mif', written('mif')),
    flashFile('dat', written('dat')),
    flashFile('rpd', [writeContents('rpd', words, {}), ...written('rpd')], { cost: 2 }),
    { name: 'cdf', seeds: filesOf('cdf'), parse: (bytes) => writeCdf(readCdf('mutant.cdf', bytes)) },
    { name: 'cof', seeds: filesOf('cof'), parse: (bytes) => readCof('mutant.cof', bytes) },
    { name: 'map', seeds: filesOf('map'), parse: (bytes) => summariseMap(readMap('mutant.map', bytes)) },
    playedFile('svf', [Buffer.from(wordSvf())]),
    playedFile('jam', [], { cost: 2 }),
    playedFile('jbc', [byteCode], {
      mutate: (seed, random) => (random(4) ? mutatedInPlace : mutated)(seed, random),
      cost: 2,
    }),
    {
      name: 'bus',
      seeds: [...filesOf('bus'), ...BUS_EXAMPLES.map(({ script }) => Buffer.from(script))],
      parse: (bytes) => parseScript(bytes.toString()),
    },
    {
      name: 'trace',
      seeds: filesOf('json', [fixture('avalon')]),
      parse: (bytes) => replayTrace(readTrace('mutant.json', bytes), { keepOutputs: false, maxSteps: 1e6 }),
      cost: 2,
    },
    {
      name: 'exercise',
      seeds: filesOf('json', [join(ROOT, 'exercises')]),
      parse: (bytes) => readExercise('mutant.json', bytes),
    },
    {
      name: 'library',
      seeds: filesOf('ufmlib'),
      parse: (bytes) => importAndShow(folder, bytes),
      mutate: mutatedLibrary,
      cost: 12,
    },
    cable('bitbang', Bitbang, asBitbang(clocks, 'R')),
    cable('xvc', Xvc, Buffer.concat([Buffer.from('getinfo:settck:\x64\0\0\0'), asXvc(clocks)])),
  ];
}
