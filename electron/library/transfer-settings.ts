import type { Library } from './library';
import { SCRIPT_FORM, type Settings } from './settings-store';

type Key = keyof Settings;
/** From the ids of the imported library to those of this one. */
type NewIds = ReadonlyMap<number, number>;

/** The other settings name files of this machine, or only say how its window looked. */
const WORK: Key[] = ['openedInWindow', 'core', SCRIPT_FORM];
const BENCH: Key[] = ['benchPowered', 'configSel', 'benchFaults'];

/** An export does not give away the faults that an exercise hides. */
export function exportedSettings({ settings, devices }: Library): Key[] {
  const upgrades = devices.all().map(({ id }): Key => `upgrade ${id}`);
  return [...WORK, ...BENCH, ...upgrades].filter(
    (key) => key !== 'benchFaults' || !settings.get('isScratch'),
  );
}

/** Only those that this library does not have yet. */
export function takeSettings(from: Library, to: Library, newIds: NewIds): void {
  const script = from.settings.get(SCRIPT_FORM);
  if (script && !to.settings.get(SCRIPT_FORM)) to.settings.set(SCRIPT_FORM, script);
  // A library that has had its starter device gets no second one.
  if (from.settings.get('openedInWindow') && from.devices.all().length > 0)
    to.settings.set('openedInWindow', true);
  const core = from.settings.get('core');
  if (!core || to.settings.get('core')) return;
  // No entry has the id 0, so a core on a device that is gone keeps its parameters, on a scratch chip.
  const target =
    'deviceId' in core.target ? { deviceId: newIds.get(core.target.deviceId) ?? 0 } : core.target;
  to.settings.set('core', { ...core, target });
}

/** Returns the names on the chain. */
export function takeBench(from: Library, to: Library, newIds: NewIds): string[] {
  const chain = from.devices.chain().map(({ id }) => to.devices.byId(newIds.get(id) ?? 0));
  const { settings } = from;
  to.devices.setChain(chain);
  to.settings.set('benchPowered', settings.get('benchPowered') ?? true);
  to.settings.set('configSel', settings.get('configSel') ?? 0);
  to.settings.set('benchFaults', settings.get('isScratch') ? {} : (settings.get('benchFaults') ?? {}));
  return chain.map(({ name }) => name);
}
