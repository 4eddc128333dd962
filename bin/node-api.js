'use strict';

/** better-sqlite3 is built for this version of Node-API. On an older one it does not fail, but crashes. */
const NODE_API = 10;

const isFit = () => Number(process.versions.napi) >= NODE_API;
const TOO_OLD = `Node ${process.versions.node} is too old for UFM Studio's SQLite, which needs Node-API ${NODE_API}`;
const UPDATE_NODE = 'Install Node 22.14 or newer from https://nodejs.org';

module.exports = { TOO_OLD, UPDATE_NODE, isFit };
