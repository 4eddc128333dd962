// What to do about a library in trouble, where it is a file.

export function afterDamage(backup?: { path: string; time: string }): string {
  return backup
    ? `File > Restore Backup, or "ufm library restore", goes back to the backup of ${backup.time} (${backup.path}) and keeps this file beside it.`
    : 'It has no backup. "ufm library restore FILE" puts an export in its place, and keeps this file beside it.';
}

export const FOR_NEWER_FORMAT =
  'Update UFM Studio, or go back to a backup of your format with "ufm library restore".';

export function noRoomFor(path: string): string {
  return `The disk that holds ${path} is full, or takes no more data. Nothing was changed. Free some space.`;
}
