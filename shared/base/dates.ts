// Dates and times as the user's own calendar and clock show them. `ms` counts from 1970.

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** `2022-02-11` */
export function localDate(ms: number): string {
  const time = new Date(ms);
  return `${time.getFullYear()}-${twoDigits(time.getMonth() + 1)}-${twoDigits(time.getDate())}`;
}

/** `14:19` */
export function localTime(ms: number): string {
  const time = new Date(ms);
  return `${twoDigits(time.getHours())}:${twoDigits(time.getMinutes())}`;
}
