import { UfmError } from './errors';

export const MAX_NAME_LENGTH = 120;

/** File systems allow 255 bytes. This leaves room for an extension, and for the ending of a draft. */
const MAX_FILE_NAME_BYTES = 200;

const NAMES_TRIED_IN_TURN = 4;

const CONTROL_CHARACTERS = /[\p{Cc}\p{Zl}\p{Zp}]/gu;

/** Text from a file or a user, made safe to print on one line of a terminal. */
export function printable(text: string): string {
  return text.replace(CONTROL_CHARACTERS, '\uFFFD');
}

/** A piece of someone's input, short and printable enough to stand in a message. */
export function quoted(text: string, maxLength = 60): string {
  return `"${printable(text.length > maxLength ? `${text.slice(0, maxLength)}…` : text)}"`;
}

/** A name without its letter case, and without what joins its words. */
export function folded(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** The one of `names` that someone meant, in whatever case they typed it and however they joined its words. */
export function matchName<Name extends string>(names: readonly Name[], text: string): Name | undefined {
  const typed = folded(text);
  return names.find((name) => folded(name) === typed);
}

export function checkedName(text: string): string {
  const name = text.trim().normalize('NFC');
  if (name === '' || name.length > MAX_NAME_LENGTH || name !== printable(name)) {
    throw new UfmError(
      'bad-name',
      `${quoted(text)} cannot be a name. Use 1 to ${MAX_NAME_LENGTH} characters on one line.`,
    );
  }
  return name;
}

/** `name`, or else `name (2)`, `name (3)`… after a run of taken ones. It asks about few, however long the run is. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  const numbered = (copy: number): string =>
    copy === 1 ? name : `${name.slice(0, MAX_NAME_LENGTH - 10)} (${copy})`;
  let taken = 0;
  let free = 1;
  while (isTaken(numbered(free))) [taken, free] = [free, free < NAMES_TRIED_IN_TURN ? free + 1 : 2 * free];
  while (free - taken > 1) {
    const middle = (taken + free) >>> 1;
    if (isTaken(numbered(middle))) taken = middle;
    else free = middle;
  }
  return numbered(free);
}

/** The last part of a POSIX or Windows path. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** How a file is named in messages. */
export function shownName(path: string): string {
  return printable(baseName(path));
}

/** In lower case and without the dot; empty where there is none. */
export function extensionOf(path: string): string {
  return /\.([^.]+)$/.exec(baseName(path))?.[1].toLowerCase() ?? '';
}

/** A name that stays one file in one folder, on every platform. */
export function safeFileName(name: string): string {
  const extension = /\.\w{1,8}$/.exec(name)?.[0] ?? '';
  const stem = name.slice(0, name.length - extension.length);
  const { read } = new TextEncoder().encodeInto(stem, new Uint8Array(MAX_FILE_NAME_BYTES));
  const safe = (stem.slice(0, read) + extension)
    .replace(/[\p{Cc}\\/:*?"<>|]/gu, '_')
    .replace(/^[.\s]+|[.\s]+$/g, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)?(\.|$)/i.test(safe) ? `_${safe}` : safe;
}
