import { setFlagsFromString } from 'node:v8';

/** In a long run V8 lets over 150 MB of garbage gather before it collects. From here on it collects early. */
export function keepHeapSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=20');
}
