// What to do about a library in trouble, where it is a file.

export const WITHOUT_BACKUP =
  'It has no backup. "ufm library restore FILE" puts an export in its place, and keeps this file beside it.';

export const FOR_NEWER_FORMAT =
  'Update UFM Studio, or go back to a backup of your format with "ufm library restore".';

export function noRoomFor(path: string): string {
  return `The disk that holds ${path} is full, or takes no more data. Nothing was changed. Free some space.`;
}
