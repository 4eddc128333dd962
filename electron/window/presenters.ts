import type { Api, ServiceEvent } from '@shared/api/api';
import { STARTER_BOARD } from '@shared/chip/boards';
import type { Library } from '../library/library';
import { BenchService } from '../service/bench';
import { DevicesService } from '../service/devices';
import { EnduranceService } from '../service/endurance';
import { MemoryService } from '../service/memory';
import { SchemesService } from '../service/schemes';
import { ConvertPresenter } from './convert';
import { ChosenFiles } from './files';
import { IpCorePresenter } from './ip-core';
import { JtagPresenter } from './jtag';
import { LibraryPresenter } from './library';
import { ProgrammerPresenter } from './programmer/programmer';

/** The areas of the service on one library: the user's own, or the scratch one of an exercise. */
export class Presenters {
  readonly areas;

  constructor(
    readonly library: Library,
    emit: (event: ServiceEvent) => void,
  ) {
    const bench = new BenchService(library);
    const files = new ChosenFiles(library);
    const jtag = new JtagPresenter(library, bench, files, emit);
    const programmer = new ProgrammerPresenter(library, bench, files, emit, (chain, name) =>
      jtag.follow(chain, name),
    );
    this.areas = {
      bench,
      convert: new ConvertPresenter(library, files),
      devices: new DevicesService(library),
      files,
      library: new LibraryPresenter(library, files),
      endurance: new EnduranceService(library, emit),
      schemes: new SchemesService(emit),
      ipCore: new IpCorePresenter(library, files, emit),
      jtag,
      memory: new MemoryService(library, files),
      programmer,
    } satisfies Omit<Api, 'practice'>;
    this.#prepareLibrary();
  }

  get isBusy(): boolean {
    return Object.values(this.areas).some((area) => 'isBusy' in area && area.isBusy);
  }

  /** Leaves the library open. */
  close(): void {
    this.areas.jtag.close();
  }

  /** A first window finds a board that already runs a design, so that a UFM-only job goes as the guide says. */
  #prepareLibrary(): void {
    const { library } = this;
    const { bench, devices, files, programmer } = this.areas;
    library.sql.write(() => {
      files.forgetAllBut(programmer.table.setup.rows.flatMap(({ fileId }) => fileId ?? []));
      if (library.settings.get('openedInWindow')) return;
      const name = library.entries.freeName('device', STARTER_BOARD.name);
      devices.create({ name, part: STARTER_BOARD.part, withDesign: true });
      if (bench.chainNames.length === 0) bench.setChain([name]);
      library.settings.set('openedInWindow', true);
    });
  }
}
