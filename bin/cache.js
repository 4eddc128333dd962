'use strict';

const { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } = require('node:fs');
const { homedir } = require('node:os');
const { join } = require('node:path');
const { dieBy, onEndSignal } = require('./end-signals.js');

const DRAFT_PREFIX = 'partial-';
const ABANDONED_AFTER_MS = 24 * 3600_000;
/** A virus scanner on Windows holds a new program open for a while. */
const MOVE_ATTEMPTS = 20;
const MOVE_PAUSE_MS = 250;

/** Each system's usual place. No library is asked, as a bare clone has none yet. */
function cacheFolder() {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (process.platform === 'win32')
    return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'ufm-studio', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'ufm-studio');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'ufm-studio');
}

function discard(folder) {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A later download clears it away.
  }
}

/** A process that was killed leaves its draft behind. */
function discardAbandonedDrafts() {
  for (const name of readdirSync(cacheFolder()).filter((name) => name.startsWith(DRAFT_PREFIX))) {
    const draft = join(cacheFolder(), name);
    const changed = statSync(draft, { throwIfNoEntry: false })?.mtimeMs;
    if (Date.now() - changed > ABANDONED_AFTER_MS) discard(draft);
  }
}

async function moveIntoPlace(draft, folder, isWhole) {
  for (let attempt = 1; ; attempt++) {
    try {
      return renameSync(draft, folder);
    } catch (error) {
      // Another process was quicker, and may be running its copy already.
      if (isWhole(folder)) return;
      if (attempt === MOVE_ATTEMPTS) throw error;
      discard(folder);
      if (attempt > 1) await new Promise((resolve) => setTimeout(resolve, MOVE_PAUSE_MS));
    }
  }
}

/**
 * A folder of the user's cache. If it is not whole, `fill` writes a draft, which then takes its place in one step. So
 * neither Ctrl-C nor a second process leaves half of it there.
 */
async function cached(name, isWhole, fill) {
  const folder = join(cacheFolder(), name);
  if (isWhole(folder)) return folder;
  mkdirSync(cacheFolder(), { recursive: true });
  discardAbandonedDrafts();

  const stop = new AbortController();
  const draft = mkdtempSync(join(cacheFolder(), DRAFT_PREFIX));
  const stopListening = onEndSignal((signal) => stop.abort(signal));
  try {
    await fill(draft, stop.signal);
    await moveIntoPlace(draft, folder, isWhole);
    return folder;
  } finally {
    discard(draft);
    stopListening();
    if (stop.signal.aborted) dieBy(stop.signal.reason);
  }
}

module.exports = { cacheFolder, cached };
