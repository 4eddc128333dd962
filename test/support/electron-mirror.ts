import { createHash } from 'node:crypto';
import type { RequestListener } from 'node:http';
import { zipSync } from 'fflate';

/** Electron's installer then takes the checksums of the mirror instead of those of the real runtime. */
export const TRUST_MIRROR = { electron_use_remote_checksums: '1' };

/** Answers as a mirror of Electron's downloads does, with a runtime that is a shell script. */
export function electronMirror(version: string, script: string): RequestListener {
  const executable = { os: 3, attrs: 0o100755 << 16 };
  const zip = zipSync({ electron: [Buffer.from(`#!/bin/sh\n${script}\n`), executable] });
  const sums = `${createHash('sha256').update(zip).digest('hex')} *electron-v${version}-linux-${process.arch}.zip\n`;
  return ({ url }, response) => response.end(url.endsWith('.zip') ? zip : sums);
}
