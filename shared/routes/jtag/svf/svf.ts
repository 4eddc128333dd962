import { UfmError } from '../../../base/errors';
import { quoted } from '../../../base/names';
import { SourceText } from '../../../formats/source-text';
import { IR_BITS } from '../instructions';
import type { PlayerFile } from '../player-file';
import { compileSvf } from './compile';
import { SvfPlayer } from './player';

/** Quartus puts these into the comments at the top. */
function notesOf(name: string, bytes: Uint8Array): Map<string, string> {
  const head = new SourceText(name, bytes.subarray(0, 16_384)).text;
  const notes = [...head.matchAll(/^!\s*NOTE "(\w+)" "([^"\n]*)"/gim)].map(
    ([, key, value]) => [key.toUpperCase(), value] as const,
  );
  const parts = [...head.matchAll(/^!\s*Device #\d+: (\w+)/gim)].map(([, part]) => part);
  return new Map([...notes, ...(parts.length > 0 ? [['DEVICE', parts.join(', ')] as const] : [])]);
}

export function readSvf(name: string, bytes: Uint8Array): PlayerFile {
  const program = compileSvf(name, bytes);
  if (program.code.length === 0)
    throw new UfmError('empty-file', `${name} holds no SVF commands. Generate it again.`);
  return {
    kind: 'svf',
    name,
    warnings: [],
    notes: notesOf(name, bytes),
    actions: [],
    devices: Math.max(1, Math.round(program.instructionBits / IR_BITS)),
    start(chain, { action, defines = {} }) {
      const [choice] = [
        ...(action === undefined || /^program$/i.test(action) ? [] : [action]),
        ...Object.keys(defines),
      ];
      if (choice === undefined) return new SvfPlayer(program, chain);
      throw new UfmError(
        'usage',
        `${name} is an SVF, which has no actions or options and always runs whole. Leave ${quoted(choice)} out.`,
      );
    },
  };
}
