import { listed } from '../../base/figures';
import type { PlayRequest, PlayerAction, PlayerFile } from '../jtag/player-file';
import { isTicked, type Operation, type Ticks } from './ticks';

// Between the Programmer's ticks and the actions of a .jam or .jbc.

interface Meaning {
  operation: Operation;
  /** The first of them that a file has. */
  actions: string[];
  /** Where another ticked action has this option, that does the work instead. */
  option?: string;
}

/** In the order in which they run. */
const MEANINGS: Meaning[] = [
  { operation: 'erase', actions: ['ERASE'] },
  { operation: 'blank-check', actions: ['BLANKCHECK'], option: 'DO_BLANK_CHECK' },
  { operation: 'program', actions: ['PROGRAM', 'CONFIGURE'] },
  { operation: 'verify', actions: ['VERIFY'], option: 'DO_VERIFY' },
  { operation: 'security', actions: ['SECURE'], option: 'DO_SECURE' },
];
export const REAL_TIME_OPTION = 'DO_REAL_TIME_ISP';
const SVF_ACTION: PlayerAction = { name: 'PROGRAM', description: '', options: [] };

/** What a row offers besides its tick boxes. */
export interface ActionOffer {
  /** The actions that no box stands for. */
  actions: string[];
  /** The one of them that runs, in place of any ticks. */
  action: string | null;
  /** Of the actions that would run, less those that a box sets. */
  options: { name: string; isOn: boolean }[];
}

function actionNamed(file: PlayerFile, names: string[]): PlayerAction | undefined {
  const actions = file.kind === 'svf' ? [SVF_ACTION] : file.actions;
  return names.flatMap((wanted) => actions.filter(({ name }) => name === wanted)).at(0);
}

function hasOption(action: PlayerAction | undefined, option: string | undefined): boolean {
  return action?.options.some(({ name }) => name === option) ?? false;
}

/** Why a box cannot be ticked for this file, or null where it can. */
export function actionRefusal(file: PlayerFile, operation: Operation): string | null {
  const meaning = MEANINGS.find((candidate) => candidate.operation === operation);
  if (meaning && actionNamed(file, meaning.actions)) return null;
  if (file.kind === 'svf') return 'An SVF has no actions to choose from. Program/Configure plays all of it.';
  if (!meaning) return `${file.name} cannot hand the flash back. Examine the device on a row without it.`;
  if (hasOption(actionNamed(file, ['PROGRAM']), meaning.option)) return null;
  const lacking = [`${meaning.actions[0]} action`, ...(meaning.option ? [`${meaning.option} option`] : [])];
  return `${file.name} has no ${listed(lacking, 'or')}.`;
}

function otherActions(file: PlayerFile): PlayerAction[] {
  return file.actions.filter(
    (action) => !MEANINGS.some(({ actions }) => actionNamed(file, actions) === action),
  );
}

function actionsToRun(file: PlayerFile, ticks: Ticks, choice: PlayRequest): PlayerAction[] {
  const chosen = otherActions(file).find(({ name }) => name === choice.action);
  if (chosen) return [chosen];
  const ticked = MEANINGS.filter(({ operation }) => isTicked(ticks, 'file', operation));
  const isCovered = ({ option }: Meaning): boolean =>
    ticked.some((other) => !other.option && hasOption(actionNamed(file, other.actions), option));
  return ticked.flatMap((meaning) => (isCovered(meaning) ? [] : (actionNamed(file, meaning.actions) ?? [])));
}

/** The options that the table's boxes set, and how. */
function boxedOptions(ticks: Ticks, realTimeIsp: boolean): Map<string, boolean> {
  return new Map([
    [REAL_TIME_OPTION, realTimeIsp],
    ...MEANINGS.flatMap(({ operation, option }) =>
      option ? [[option, isTicked(ticks, 'file', operation)] as const] : [],
    ),
  ]);
}

function isChosen({ name, recommended }: PlayerAction['options'][number], choice: PlayRequest): boolean {
  return (choice.defines?.[name] ?? Number(recommended)) !== 0;
}

/** What Start plays, in order. Each request names only the options that differ from the file's defaults. */
export function playRequests(
  file: PlayerFile,
  ticks: Ticks,
  choice: PlayRequest,
  realTimeIsp: boolean,
): Required<PlayRequest>[] {
  const boxed = boxedOptions(ticks, realTimeIsp);
  return actionsToRun(file, ticks, choice).map(({ name, options }) => ({
    action: name,
    defines: Object.fromEntries(
      options.flatMap((option) => {
        const isOn = boxed.get(option.name) ?? isChosen(option, choice);
        return isOn === option.recommended ? [] : [[option.name, Number(isOn)]];
      }),
    ),
  }));
}

export function actionOffer(file: PlayerFile, ticks: Ticks, choice: PlayRequest): ActionOffer {
  const boxed = boxedOptions(ticks, false);
  const options = actionsToRun(file, ticks, choice)
    .flatMap((action) => action.options)
    .filter(
      ({ name }, index, all) => !boxed.has(name) && all.findIndex((other) => other.name === name) === index,
    );
  const actions = otherActions(file).map(({ name }) => name);
  return {
    actions,
    action: actions.find((name) => name === choice.action) ?? null,
    options: options.map((option) => ({ name: option.name, isOn: isChosen(option, choice) })),
  };
}
