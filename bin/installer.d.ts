export function runInstaller(
  command: string,
  args: string[],
  options: { stop: AbortSignal; env?: NodeJS.ProcessEnv },
): Promise<void>;

export function runNpm(command: 'ci' | 'install', folder: string, stop: AbortSignal): Promise<void>;
