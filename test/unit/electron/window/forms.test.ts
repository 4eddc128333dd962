import Sqlite from 'better-sqlite3';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Service } from '../../../../electron/service/service';
import { Presenters } from '../../../../electron/window/presenters';
import { workspace } from '../../../support/workspace';

function openWindow(space = workspace()) {
  const presenters = new Presenters(new Service(space.open()), () => {});
  return { space, close: () => presenters.close(), ...presenters.areas };
}

it('stores a field while the window stays open, and waits out another writer to do so', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { space, forms, close } = openWindow();
  const stored = () => new Service(space.open()).forms.read('jtag');
  const other = new Sqlite(space.libraryPath).exec('BEGIN IMMEDIATE');
  forms.save({ jtag: { filter: 'ISC' } }, 'window');
  vi.advanceTimersByTime(1000);
  other.exec('COMMIT').close();
  expect(stored()).toEqual({});
  vi.advanceTimersByTime(500);
  expect(stored()).toEqual({ filter: 'ISC' });
  close();
});

it('keeps the fields that each of two windows has changed', () => {
  const first = openWindow();
  const second = openWindow(first.space);
  first.forms.save({ memory: { sought: 'DEAD' } }, 'window');
  second.forms.save({ memory: { notation: 'bytes' } }, 'window');
  first.close();
  second.close();
  expect(openWindow(first.space).forms.load().memory).toEqual({ sought: 'DEAD', notation: 'bytes' });
});

it('passes over a stored field that it cannot read, and takes the others', () => {
  const space = workspace();
  space.open().settings.set('form memory', { notation: 'octal', sought: 'DEAD', unknown: 1 });
  expect(openWindow(space).forms.load().memory).toEqual({ sought: 'DEAD' });
});

it('says which parameter a new target refuses, and has it again on one that allows it', () => {
  const { ipCore, close } = openWindow();
  const { setup } = ipCore.view();
  const parameters = () => ipCore.view().setup.parameters;
  ipCore.build({
    ...setup,
    parameters: { ...setup.parameters, burstMode: 'wrapping', burstCount: 2, clockMHz: 5 },
  });
  // The guide gives the 10M02 no wrapping bursts, and the 10M16 wrapping bursts of 4.
  expect(ipCore.moveTo({ scratchPart: '10M02SCE144' })).toEqual([
    expect.stringContaining('incrementing bursts only'),
  ]);
  expect(parameters()).toMatchObject({ burstMode: 'incrementing', clockMHz: 5 });
  expect(ipCore.moveTo({ scratchPart: '10M16SAU169' })).toEqual([]);
  expect(parameters()).toMatchObject({ burstMode: 'wrapping', burstCount: 4, clockMHz: 5 });
  close();
});

it('starts the core on a scratch chip, and not on another device, while its own is in the trash', () => {
  const { space, devices, ipCore, library, close } = openWindow();
  devices.create({ name: 'spare', part: '10M08SAE144' });
  const { id } = devices.list().find(({ name }) => name === 'spare');
  ipCore.moveTo({ device: 'spare' });
  library.delete(id);
  close();
  expect(openWindow(space).ipCore.view().setup.target).toHaveProperty('scratchPart');
  library.undelete(id);
  expect(openWindow(space).ipCore.view().setup.target).toEqual({ device: 'spare' });
});
