import { UfmError } from '../../../base/errors';
import { listed } from '../../../base/figures';
import { quoted } from '../../../base/names';
import type { JtagChain } from '../chain';
import type { PlayConsole, PlayRequest, PlayerFile } from '../player-file';
import { Machine } from './machine';
import { JamPlayer, type Interpreter } from './player';

/** In the order in which byte-code numbers them. */
export const USAGES = ['always', 'optional', 'recommended'] as const;

export interface ActionStep {
  name: string;
  usage: (typeof USAGES)[number];
  /** Where the procedure starts in the code. */
  entry: number;
}

export interface JamAction {
  name: string;
  description: string;
  steps: ActionStep[];
}

/** What a .jam and a .jbc both come down to. */
export interface JamProgram {
  notes: Map<string, string>;
  actions: JamAction[];
  warnings: string[];
  /** Prepares a run of the procedures that start at `entries`. */
  interpreter(machine: Machine, entries: number[]): Interpreter;
}

function optionsOf({ steps }: JamAction): ActionStep[] {
  return [
    ...new Map(steps.filter(({ usage }) => usage !== 'always').map((step) => [step.name, step])).values(),
  ];
}

function entriesFor(fileName: string, actions: JamAction[], request: PlayRequest): number[] {
  const wanted = request.action?.toUpperCase() ?? (actions.length === 1 ? actions[0].name : 'PROGRAM');
  const action = actions.find(({ name }) => name === wanted);
  if (!action) {
    const known = listed(
      actions.map(({ name }) => name),
      'or',
    );
    throw new UfmError('usage', `${fileName} has no action ${quoted(wanted)}. Choose ${known}.`);
  }
  const options = optionsOf(action).map(({ name }) => name);
  const switches = new Map(
    Object.entries(request.defines ?? {}).map(([name, value]) => [name.toUpperCase(), value !== 0]),
  );
  const unknown = [...switches.keys()].find((name) => !options.includes(name));
  if (unknown !== undefined) {
    const known = options.length > 0 ? `Its options are ${listed(options)}` : 'It has none';
    throw new UfmError('usage', `${action.name} of ${fileName} has no option ${quoted(unknown)}. ${known}.`);
  }
  return action.steps
    .filter(({ name, usage }) => usage === 'always' || (switches.get(name) ?? usage === 'recommended'))
    .map(({ entry }) => entry);
}

export function playerFileOf(kind: 'jam' | 'jbc', name: string, program: JamProgram): PlayerFile {
  const { notes, actions, warnings } = program;
  return {
    kind,
    name,
    warnings,
    notes,
    actions: actions.map((action) => ({
      name: action.name,
      description: action.description,
      options: optionsOf(action).map((step) => ({
        name: step.name,
        recommended: step.usage === 'recommended',
      })),
    })),
    devices: (notes.get('DEVICE') ?? '').split(',').length,
    start(chain: JtagChain, request: PlayRequest, console: PlayConsole) {
      const entries = entriesFor(name, actions, request);
      const machine = new Machine(chain, console);
      return new JamPlayer(name, notes, machine, program.interpreter(machine, entries));
    },
  };
}

export const JAM_1_REFUSAL =
  'this is Jam 1.1, which is older than any MAX 10. Generate the file as JEDEC STAPL.';
