'use strict';

// Loaded before Electron's installer, which prints only "fetch failed" and drops the reason.

const { fetch } = globalThis;

/** A host with several addresses fails once for each, and a proxy's refusal lies two causes deep. */
function firstCause(error) {
  const inner = error.cause ?? error.errors?.[0];
  return inner instanceof Error ? firstCause(inner) : error;
}

globalThis.fetch = (url, options) =>
  fetch(url, options).catch((error) => {
    throw new Error(`${new URL(url).host} cannot be reached: ${firstCause(error).message}`, { cause: error });
  });
