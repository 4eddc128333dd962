export function cacheFolder(): string;

export function cached(
  name: string,
  isWhole: (folder: string) => boolean,
  fill: (draft: string, stop: AbortSignal) => Promise<void>,
): Promise<string>;
