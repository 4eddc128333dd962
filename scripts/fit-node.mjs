import { isFit } from '../bin/node-api.js';
import { spareNode } from '../bin/spare-node.js';

/** A Node that is new enough for SQLite, and so for the checkout's tools: this one, or else the spare one. */
export async function fitNode() {
  if (isFit()) return process.execPath;
  return spareNode().catch(({ message }) => {
    console.error(message);
    process.exit(2);
  });
}
