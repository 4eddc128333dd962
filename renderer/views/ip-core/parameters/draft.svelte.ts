import type { CoreSetup, CoreView } from '@shared/api/ip-core';
import type { ChosenFile } from '@shared/base/chosen-file';
import { coreParameters, type CoreParameters } from '@shared/routes/avalon/parameters';

/** The parameters as edited. The core that runs is left alone until Generate is pressed. */
class Draft {
  parameters: CoreParameters;
  initialises: boolean;
  file: ChosenFile | null;

  constructor(readonly core: CoreView) {
    this.parameters = $state(structuredClone(core.setup.parameters));
    this.initialises = $state(core.setup.initialise !== null);
    this.file = $state(core.initialFile);
  }

  get setup(): CoreSetup {
    const initialise = this.initialises ? { fileId: this.file?.id ?? null } : null;
    return { ...this.core.setup, parameters: this.parameters, initialise };
  }

  get isChanged(): boolean {
    return !isSame(this.setup, this.core.setup);
  }

  initialiseFrom(file: ChosenFile | undefined): void {
    if (file) [this.file, this.initialises] = [file, true];
  }

  restoreDefaults(): void {
    [this.parameters, this.initialises, this.file] = [coreParameters(this.core.part), false, null];
  }
}

const isSame = (a: CoreSetup, b: CoreSetup): boolean => JSON.stringify(a) === JSON.stringify(b);
let latest: Draft | undefined;

/** A draft outlives the view, until another core is built. */
export function draftOf(core: CoreView): Draft {
  if (!latest || !isSame(latest.core.setup, core.setup)) latest = new Draft(core);
  return latest;
}
