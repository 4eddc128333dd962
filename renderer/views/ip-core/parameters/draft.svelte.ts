import type { Form } from '@shared/api/forms';
import type { CoreSetup, CoreView } from '@shared/api/ip-core';
import type { ChosenFile } from '@shared/base/chosen-file';
import { STARTER_BOARD } from '@shared/chip/boards';
import { parsePart } from '@shared/chip/part';
import { choicesIn, fitChoices } from '@shared/routes/avalon/parameter-choices';
import { coreParameters } from '@shared/routes/avalon/parameters';
import { keepFields } from '../../../state/forms.svelte';
import { showNotice } from '../../../state/notices.svelte';

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The parameters as edited. The core that runs is left alone until Generate is pressed. */
class Draft {
  basis = $state.raw<Form<'draft'>['basis']>(null);
  parameters = $state(coreParameters(parsePart(STARTER_BOARD.part)));
  initialises = $state(false);
  file = $state.raw<ChosenFile | null>(null);

  setupFor({ setup }: CoreView): CoreSetup {
    const initialise = this.initialises ? { fileId: this.file?.id ?? null } : null;
    return { ...setup, parameters: this.parameters, initialise };
  }

  differsFrom(core: CoreView): boolean {
    return !isSame(this.setupFor(core), core.setup);
  }

  /** Edits that are not generated yet come along to another core, as far as its part allows them. */
  follow({ part, setup: { parameters } }: CoreView): void {
    const { basis } = this;
    const core = { part: part.code, parameters };
    if (isSame(basis, core)) return;
    this.basis = core;
    if (!basis || isSame(this.parameters, basis.parameters))
      return void (this.parameters = structuredClone(parameters));
    const edits = choicesIn(parsePart(basis.part), this.parameters);
    const mode = edits.mode === basis.parameters.mode ? parameters.mode : edits.mode;
    this.parameters = fitChoices(part, { ...edits, mode }).parameters;
  }

  initialiseFrom(file: ChosenFile | undefined): void {
    if (file) [this.file, this.initialises] = [file, true];
  }

  restoreDefaults({ part }: CoreView): void {
    const before = { parameters: this.parameters, initialises: this.initialises, file: this.file };
    const { basis } = this;
    Object.assign(this, { parameters: coreParameters(part), initialises: false, file: null });
    showNotice('The parameters are at their defaults.', () => {
      if (this.basis?.part !== basis?.part) throw new Error('Those parameters were for another part.');
      Object.assign(this, before);
    });
  }
}

export const draft = new Draft();
keepFields('draft', draft, ['basis', 'parameters', 'initialises', 'file']);
