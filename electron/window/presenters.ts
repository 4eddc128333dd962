import type { Api, ServiceEvent } from '@shared/api/api';
import type { Service } from '../service/service';
import { ConvertPresenter } from './convert';
import { EndurancePresenter } from './endurance';
import { FormsPresenter } from './forms';
import { IpCorePresenter } from './ip-core';
import { JtagPresenter } from './jtag';
import { LibraryPresenter } from './library';
import { MemoryPresenter } from './memory';
import { ProgrammerPresenter } from './programmer/programmer';
import { SchemesPresenter } from './schemes';
import { UpdatePresenter } from './update/update';

/** The window does not answer while a small change waits for another writer. */
const LONGEST_FREEZE_MS = 3000;

/** The areas of the window's API on one library: the user's own, or the scratch one of an exercise. */
export class Presenters {
  readonly areas;

  constructor(
    readonly service: Service,
    emit: (event: ServiceEvent) => void,
    home = service,
  ) {
    const { bench, devices, files } = service;
    const jtag = new JtagPresenter(service, emit);
    this.areas = {
      bench,
      convert: new ConvertPresenter(files),
      devices,
      files,
      forms: new FormsPresenter(service.forms, home.forms, emit),
      library: new LibraryPresenter(service),
      endurance: new EndurancePresenter(service.endurance, emit),
      schemes: new SchemesPresenter(files, emit),
      ipCore: new IpCorePresenter(service, emit),
      update: new UpdatePresenter(service, emit),
      jtag,
      memory: new MemoryPresenter(service.memory),
      programmer: new ProgrammerPresenter(service, emit, (chain, name) => jtag.follow(chain, name)),
    } satisfies Omit<Api, 'practice'>;
    service.prepareForWindow(this.areas.forms.fileIds);
    service.held.onLost = (message) => {
      console.error(message);
      emit({ type: 'not-saved', message });
    };
    service.setPatience({
      limitMs: LONGEST_FREEZE_MS,
      onWait: (reason) => emit({ type: 'library-wait', reason }),
    });
  }

  get isBusy(): boolean {
    return Object.values(this.areas).some((area) => 'isBusy' in area && area.isBusy);
  }

  /** Stores what was being typed, or done step by step. The library stays open. */
  close(): void {
    this.areas.jtag.close();
    this.areas.ipCore.close();
    this.areas.schemes.close();
    this.areas.update.close();
    this.areas.library.confirmTyped();
    this.service.held.flush();
  }
}
