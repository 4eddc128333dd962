import { UfmError } from '../../../base/errors';
import { quoted } from '../../../base/names';
import { SourceText } from '../../../formats/source-text';
import { IR_BITS } from '../instructions';
import type { PlayerFile } from '../player-file';
import { compileSvf } from './compile';
import { designInOurSvf, OUR_FIRST_LINE } from './design';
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

function carriesStandIn(name: string, bytes: Uint8Array): boolean {
  // Only a file of ours is worth decoding a second time.
  const isOurs = new SourceText(name, bytes.subarray(0, 256)).text.startsWith(OUR_FIRST_LINE);
  return isOurs && designInOurSvf(new SourceText(name, bytes).text) === 'stand-in';
}

export function readSvf(name: string, bytes: Uint8Array): PlayerFile {
  const program = compileSvf(name, bytes);
  if (program.code.length === 0)
    throw new UfmError('empty-file', `${name} holds no SVF commands. Generate it again.`);
  let hasStandIn: boolean | undefined;
  return {
    kind: 'svf',
    name,
    warnings: [],
    notes: notesOf(name, bytes),
    actions: [],
    holdsStandIn: () => (hasStandIn ??= carriesStandIn(name, bytes)),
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
