// Finds the files that a .cdf, a .cof or a bus script names, in a project that has come from another machine.

import { identityOf } from '#system/file-identity';
import { entriesIn, exists } from '#system/files';
import { dirname, isAbsolute, join, parse, resolve, sep } from '#system/path';
import { commonFolders } from '#system/places';
import { listed } from '@shared/base/figures';
import { printable, shownName } from '@shared/base/names';
import { info, warning, type Message } from '@shared/bench/messages';
import { infoIfThere } from './disk';
import { isFolder } from './folders';

/** A folder with more holds many projects, and is no project itself. */
const MOST_SIBLINGS = 100;

export interface Located {
  /** Null where there is no such file, or more than one that fits as well. */
  path: string | null;
  /** What the user should know of the choice. Null for a file that is where it was said to be, or nowhere. */
  note: Message | null;
}

function caseless(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

function namesIn(folder: string): string[] {
  try {
    return entriesIn(folder).map(({ name }) => name);
  } catch {
    return [];
  }
}

const isFile = (path: string): boolean => infoIfThere(path)?.kind === 'file';

/** Follows names as Windows would, in any letter case; the exact spelling wins. */
function follow(start: string, names: readonly string[]): string | null {
  let path = start;
  for (const name of names) {
    const match = exists(join(path, name))
      ? name
      : namesIn(path).find((entry) => caseless(entry) === caseless(name));
    if (match === undefined) return null;
    path = join(path, match);
  }
  return path;
}

export function withForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

function namesOf(written: string): string[] {
  const path = withForwardSlashes(written);
  return path.slice(parse(path).root.length).split('/').filter(Boolean);
}

/** The whole path, then the path without its first folder, and so on. */
function endingsOf(names: readonly string[]): string[][] {
  return names.map((_, start) => names.slice(start));
}

/** How many of the stored path's last names a found one shares. */
function matchOf(path: string, names: readonly string[]): number {
  const found = path.split(sep).reverse();
  const differs = [...names]
    .reverse()
    .findIndex((name, index) => caseless(name) !== caseless(found[index] ?? ''));
  return differs < 0 ? names.length : differs;
}

/** What lies side by side in the home or the temporary folder is not one project. */
function siblingsOf(folder: string): string[] {
  const parent = dirname(folder);
  const isCommon = [...commonFolders(), parse(parent).root].some(
    (each) => identityOf(each) === identityOf(parent),
  );
  const folders = (isCommon ? [] : namesIn(parent))
    .filter((name) => !name.startsWith('.'))
    .map((name) => join(parent, name))
    .filter((path) => path !== folder && isFolder(path));
  return folders.length > MOST_SIBLINGS ? [] : folders;
}

interface Candidate {
  path: string;
  rank: number;
  /** It is in a folder beside, and only its name matches. That folder may be another project. */
  isDoubtful: boolean;
}

/** The best first: by how much of the stored path they match, and then by how near they are. */
function candidatesFor(folder: string, names: readonly string[]): Candidate[] {
  const under = (base: string): (string | null)[] => endingsOf(names).map((ending) => follow(base, ending));
  const places = [
    under(folder),
    under(dirname(folder)),
    siblingsOf(folder).map((sibling) => follow(sibling, names.slice(-1))),
  ];
  const found = places
    .flatMap((paths, distance) =>
      paths.flatMap((path) => {
        if (!path || !isFile(path)) return [];
        const match = matchOf(path, names);
        const isDoubtful = match === 1 && distance === places.length - 1;
        return { path, rank: match * places.length - distance, isDoubtful };
      }),
    )
    .sort((a, b) => b.rank - a.rank);
  const identities = found.map(({ path }) => identityOf(path));
  return found.filter((_, index) => identities.indexOf(identities[index]) === index);
}

/** Just where the naming file says, counted from its folder. The file need not be there. */
export function pathAsWritten(namingPath: string, written: string): string {
  const local = withForwardSlashes(written);
  const start = isAbsolute(local) ? parse(local).root : dirname(resolve(namingPath));
  return follow(start, namesOf(written)) ?? join(start, ...namesOf(written));
}

/** Where the naming file says, or else in its own folder, the folder above, or a folder beside its own. */
export function locateFile(namingPath: string, written: string): Located {
  const folder = dirname(resolve(namingPath));
  const names = namesOf(written);
  const asWritten = pathAsWritten(namingPath, written);
  if (isFile(asWritten)) return { path: asWritten, note: null };

  const candidates = candidatesFor(folder, names);
  if (candidates.length === 0) return { path: null, note: null };
  const [best, ...others] = candidates;
  const moved = `${shownName(written)} is not where ${shownName(namingPath)} says`;
  const pathsOf = (some: Candidate[]): string => listed(some.map(({ path }) => printable(path)));
  const equals = candidates.filter(({ rank }) => rank === best.rank);
  if (equals.length > 1)
    return {
      path: null,
      note: warning(`${moved}, and ${pathsOf(equals)} fit equally well, so none was taken`),
    };
  const passedOver = others.length > 0 ? `, and not ${pathsOf(others)}` : '';
  const choice = `${moved}; using ${printable(best.path)}${passedOver}`;
  const doubt = 'Only its name matches, so check that it belongs to this project';
  return { path: best.path, note: best.isDoubtful ? warning(`${choice}. ${doubt}`) : info(null, choice) };
}

/** Where the output of a .cof goes: as written where that folder exists, or else into the project that has moved. */
export function locateOutput(cofPath: string, written: string): string {
  const local = withForwardSlashes(written);
  if (isFolder(dirname(local))) return local;
  const folder = dirname(resolve(cofPath));
  const names = namesOf(written);
  const moved = endingsOf(names.slice(0, -1))
    .flatMap((ending) => [follow(folder, ending), follow(dirname(folder), ending)])
    .find((path) => path !== null && isFolder(path));
  const isForeign = isAbsolute(local) || /^[a-z]:/i.test(local);
  return moved || isForeign ? join(moved ?? folder, ...names.slice(-1)) : local;
}
