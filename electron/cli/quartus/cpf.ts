import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { UfmError } from '@shared/base/errors';
import { extensionOf, printable, shownName } from '@shared/base/names';
import { info, warning } from '@shared/bench/messages';
import { compressedModeOf } from '@shared/features/convert/assemble';
import { pathsOfCof, requestOf, settingsOfCof } from '@shared/features/convert/cof-setup';
import { convert, practiceReason, UNTRIED_NOTE, type ConvertRequest } from '@shared/features/convert/convert';
import type { Slot } from '@shared/features/convert/convert-setup';
import { readCof } from '@shared/formats/cof';
import type { FlashFile } from '@shared/formats/read-file';
import { readBytes, readFileAt } from '../../platform/disk';
import { locateCofInput, withForwardSlashes } from '../../platform/locate';
import type { Session } from '../session';
import { CPF_USAGE, parseCpfArguments, type CpfArguments } from './cpf-arguments';
import type { Say } from './transcript';

/** As in Quartus, paths start from the current folder. Where they lead nowhere, the .cof's own folder is tried. */
function requestOfCof(path: string, overrides: CpfArguments['settings']): ConvertRequest {
  const name = shownName(path);
  const cof = { ...readCof(name, readBytes(path)), ...overrides };
  const paths = pathsOfCof(cof);
  const { inputBitOrder } = settingsOfCof(name, cof);
  const read = (slot: Slot): FlashFile | undefined => {
    const written = paths[slot];
    if (written === undefined) return undefined;
    const local = withForwardSlashes(written);
    const found = existsSync(local) ? local : (locateCofInput(path, written) ?? local);
    return readFileAt(found, { bitOrder: inputBitOrder ?? undefined });
  };
  const request = requestOf(settingsOfCof(name, cof, read('CFM0')), read);
  const output = withForwardSlashes(cof.output);
  const besideCof = resolve(dirname(path), output);
  const usesCofFolder = !existsSync(dirname(output)) && existsSync(dirname(besideCof));
  return { ...request, output: usesCofFolder ? besideCof : output };
}

function requestOfArguments({ files, settings, svf }: CpfArguments): ConvertRequest {
  if (files.length === 1 && extensionOf(files[0]) === 'cof') return requestOfCof(files[0], settings);
  if (files.length !== 2) throw new UfmError('usage', `The files named make no conversion. ${CPF_USAGE}`);
  const { map, rpd, bitOrder, compressed } = settings;
  const input = readFileAt(files[0]);
  const mode = compressed && input.kind === 'sof' ? compressedModeOf(input) : undefined;
  return { input, files: {}, mode, output: files[1], map, rpd, svf, dialect: { bitOrder } };
}

export function runCpf(session: Session, args: string[], say: Say): void {
  const request = requestOfArguments(parseCpfArguments(args));
  const { assembly, outputs, warnings } = convert(request);
  const practice = assembly && practiceReason(assembly.pof);
  for (const text of practice ? [...warnings, practice] : warnings) say(warning(text));
  session.outputs.write(...outputs);
  for (const { path } of outputs) say(info(null, `Generated file ${printable(path)}`));
  if (!practice && extensionOf(request.output) === 'pof') say(info(null, UNTRIED_NOTE));
}
