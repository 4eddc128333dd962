import { charactersOf } from '@shared/base/bytes';
import { UfmError } from '@shared/base/errors';
import { Device, type ImageMemo } from '@shared/chip/device';
import type { Configuration, DeviceState, RunningDesign } from '@shared/chip/device-state';
import type { DeviceView } from '@shared/chip/device-view';
import { FlashArray, type FlashView } from '@shared/chip/flash/flash-array';
import { pageLife } from '@shared/chip/flash/wear';
import { geometryOf } from '@shared/chip/geometry';
import { parsePart } from '@shared/chip/part';
import { RATED_CYCLES } from '@shared/chip/timing';
import { MAX_CHAIN_LENGTH } from '@shared/routes/programmer/setup';
import type { ContentStore } from './content-store';
import type { EntryRow, EntryStore } from './entry-store';
import type { SettingsStore } from './settings-store';
import type { Sql } from './sql';

export interface DeviceRow extends EntryRow {
  configuration: string;
  seed: number;
  running: string | null;
  chain_position: number | null;
}

const MEMOS_KEPT = 1000;
const ROWS = 'SELECT * FROM devices CROSS JOIN entries USING (id)';

function stateOf(sql: Sql, row: DeviceRow): Omit<DeviceState, 'resets'> {
  return {
    name: row.name,
    part: parsePart(row.part),
    configuration: sql.parse(row.configuration) as Configuration,
    running: sql.parse(row.running ?? 'null') as RunningDesign | null,
  };
}

export class DeviceStore {
  /** The window loads its devices at every change, and would stall if it checked their images each time. */
  readonly #memos = new Map<string, ImageMemo>();

  constructor(
    private readonly sql: Sql,
    private readonly entries: EntryStore,
    private readonly contents: ContentStore,
    private readonly settings: SettingsStore,
  ) {}

  all(): DeviceRow[] {
    return this.sql.all(`${ROWS} WHERE NOT deleted ORDER BY name COLLATE NOCASE`);
  }

  chain(): DeviceRow[] {
    return this.sql.all(`${ROWS} WHERE chain_position IS NOT NULL ORDER BY chain_position`);
  }

  byId(id: number): DeviceRow {
    // Without the plus, SQLite plans the query anew for each id.
    return this.sql.one(`${ROWS} WHERE id = +?`, id);
  }

  named(name: string): DeviceRow {
    return this.byId(this.entries.named('device', name).id);
  }

  /** The named devices, unless they cannot form one chain. */
  forChain(names: readonly string[]): DeviceRow[] {
    const rows = names.map((name) => this.named(name));
    const twice = rows.find(({ id }, index) => rows.findIndex((row) => row.id === id) < index);
    if (twice) throw new UfmError('usage', `${twice.name} is on the chain twice. Name each device once.`);
    if (rows.length > MAX_CHAIN_LENGTH)
      throw new UfmError('usage', `A chain holds at most ${MAX_CHAIN_LENGTH} devices. Name fewer.`);
    return rows;
  }

  load(name: string): Device {
    return this.sql.read(() => this.fromRow(this.named(name)));
  }

  fromRow(row: DeviceRow): Device {
    const state = stateOf(this.sql, row);
    const flash = new FlashArray(geometryOf(state.part.density), row.seed);
    this.contents.load(row.content_id, flash.words);
    for (const { page, erases, age, interrupted } of this.#wearOf(row)) {
      flash.erases[page] = erases;
      flash.ages[page] = age;
      flash.interrupted[page] = interrupted;
    }
    return new Device(
      {
        ...state,
        resets: this.settings.get(`resets ${row.id}`) ?? 0,
        upgrade: this.settings.get(`upgrade ${row.id}`),
      },
      flash,
      this.#memoOf(row, state),
    );
  }

  view(row: DeviceRow): DeviceView {
    const programmed = this.contents.programmedPages(row.content_id);
    const wear = this.#wearOf(row);
    const erases = programmed.map(() => 0);
    for (const worn of wear) erases[worn.page] = worn.erases;
    const interrupted = wear.filter((worn) => worn.interrupted).map(({ page }) => page);
    const wornOut = wear
      .filter((worn) => worn.erases >= pageLife(row.seed, worn.page, RATED_CYCLES))
      .map(({ page }) => page);
    return { ...stateOf(this.sql, row), programmed, erases, interrupted, wornOut };
  }

  insert(device: Device, origin = 'Created'): DeviceRow {
    const { name, part, flash } = device;
    const content_id = this.contents.save(flash.words, flash.geometry.pageWords);
    const id = this.entries.insert({
      kind: 'device',
      name,
      part: part.code,
      origin,
      checksum: null,
      content_id,
      configuration: null,
    });
    this.sql.run('INSERT INTO devices (id, seed) VALUES (?, ?)', id, flash.seed);
    return this.update(device);
  }

  /** Stores contents and wear. Call it inside a write, holding the device's claim. */
  update(device: Device): DeviceRow {
    const { flash } = device;
    const { configuration, running, resets } = device.state;
    const { id } = this.named(device.name);
    const contentId = this.contents.save(flash.words, flash.geometry.pageWords);
    this.sql.run(
      'UPDATE entries SET content_id = ?, configuration = ? WHERE id = ?',
      contentId,
      JSON.stringify(configuration),
      id,
    );
    this.sql.run('UPDATE devices SET running = ? WHERE id = ?', running && JSON.stringify(running), id);
    this.settings.set(`resets ${id}`, resets);
    this.settings.set(`upgrade ${id}`, device.upgrade);
    this.#saveWear(id, flash);
    return this.byId(id);
  }

  setChain(rows: readonly DeviceRow[]): void {
    this.sql.run('UPDATE devices SET chain_position = NULL WHERE chain_position IS NOT NULL');
    rows.forEach(({ id }, index) =>
      this.sql.run('UPDATE devices SET chain_position = ? WHERE id = ?', index, id),
    );
  }

  /** Most pages of a device are worn alike, and one statement stores all such. */
  #saveWear(id: number, { erases, ages, interrupted }: FlashView): void {
    const alike = new Map<string, number[]>();
    erases.forEach((count, page) => {
      const wear = `${count} ${ages[page]} ${interrupted[page]}`;
      const pages = alike.get(wear) ?? [];
      pages.push(page);
      alike.set(wear, pages);
    });
    alike.delete('0 0 0');
    for (const pages of alike.values()) {
      const [first] = pages;
      this.sql.run(
        'INSERT OR REPLACE INTO wear SELECT ?, value, ?, ?, ? FROM json_each(?)',
        id,
        erases[first],
        ages[first],
        interrupted[first],
        JSON.stringify(pages),
      );
    }
  }

  #memoOf(row: DeviceRow, { part, configuration }: Omit<DeviceState, 'resets'>): ImageMemo {
    const key = `${charactersOf(this.contents.hashOf(row.content_id))} ${part.code} ${configuration.mode}`;
    const memo = this.#memos.get(key) ?? {};
    if (this.#memos.size >= MEMOS_KEPT) this.#memos.clear();
    this.#memos.set(key, memo);
    return memo;
  }

  #wearOf(row: DeviceRow): { page: number; erases: number; age: number; interrupted: number }[] {
    return this.sql.all('SELECT page, erases, age, interrupted FROM wear WHERE device_id = ?', row.id);
  }
}
