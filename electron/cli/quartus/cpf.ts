import { existsSync } from 'node:fs';
import { UfmError } from '@shared/base/errors';
import { extensionOf, printable, shownName } from '@shared/base/names';
import { info, warning } from '@shared/bench/messages';
import { compressedModeOf } from '@shared/features/convert/assemble';
import { pathsOfCof, requestOf, settingsOfCof } from '@shared/features/convert/cof-setup';
import { convert, practiceReason, UNTRIED_NOTE, type ConvertRequest } from '@shared/features/convert/convert';
import { SLOTS, type Slot } from '@shared/features/convert/convert-setup';
import { readCof } from '@shared/formats/cof';
import type { FlashFile } from '@shared/formats/read-file';
import { readBytes, readFileAt } from '../../platform/disk';
import { locateFile, locateOutput, withForwardSlashes } from '../../platform/locate';
import type { Session } from '../session';
import { CPF_USAGE, parseCpfArguments, type CpfArguments } from './cpf-arguments';
import { repeatsTold, type Say } from './transcript';

/** As in Quartus, paths start from the current folder. Where they lead nowhere, the .cof's project is searched. */
function pathOfInput(cofPath: string, written: string, say: Say): string {
  const local = withForwardSlashes(written);
  if (existsSync(local)) return local;
  const { path, note } = locateFile(cofPath, written);
  if (note) say(note);
  return path ?? local;
}

function requestOfCof(path: string, overrides: CpfArguments['settings'], say: Say): ConvertRequest {
  const name = shownName(path);
  const cof = { ...readCof(name, readBytes(path)), ...overrides };
  const { inputBitOrder } = settingsOfCof(name, cof);
  const paths = pathsOfCof(cof);
  const files: Partial<Record<Slot, FlashFile>> = {};
  for (const slot of SLOTS) {
    const written = paths[slot];
    if (written !== undefined)
      files[slot] = readFileAt(pathOfInput(path, written, say), { bitOrder: inputBitOrder ?? undefined });
  }
  const request = requestOf(settingsOfCof(name, cof, files.CFM0), (slot) => files[slot]);
  return { ...request, output: locateOutput(path, cof.output) };
}

function requestOfArguments({ files, settings, svf }: CpfArguments, say: Say): ConvertRequest {
  if (files.length === 1 && extensionOf(files[0]) === 'cof') return requestOfCof(files[0], settings, say);
  if (files.length !== 2) throw new UfmError('usage', `The files named make no conversion. ${CPF_USAGE}`);
  const { map, rpd, bitOrder, compressed } = settings;
  const input = readFileAt(files[0]);
  const mode = compressed && input.kind === 'sof' ? compressedModeOf(input) : undefined;
  return { input, files: {}, mode, output: files[1], map, rpd, svf, dialect: { bitOrder } };
}

export function runCpf(session: Session, args: string[], say: Say): void {
  const request = requestOfArguments(parseCpfArguments(args, repeatsTold(say)), say);
  const { assembly, outputs, warnings } = convert(request);
  const practice = assembly && practiceReason(assembly.pof);
  for (const text of practice ? [...warnings, practice] : warnings) say(warning(text));
  session.outputs.write(...outputs);
  for (const { path } of outputs) say(info(null, `Generated file ${printable(path)}`));
  if (!practice && extensionOf(request.output) === 'pof') say(info(null, UNTRIED_NOTE));
}
