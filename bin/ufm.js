#!/usr/bin/env node
'use strict';

const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { followLauncher, handOver } = require('./hand-over.js');
const { isFit } = require('./node-api.js');

const CLI = join(__dirname, '..', 'out', 'main', 'cli.js');
const args = process.argv.slice(2);

function fail(message) {
  console.error(`ufm: ${message}`);
  process.exit(2);
}

/** Help and the version open no library, so any Node can print them. After another option, `--help` may be its value. */
function asksOnlyForText() {
  const firstOption = args.find((arg) => arg.startsWith('-'));
  return args[0] === 'help' || ['--help', '--version', '-V'].includes(firstOption) || args[0] === '-h';
}

function run() {
  followLauncher();
  // npm runs its scripts in the package's folder, but paths are meant from where the user stands.
  if (process.env.npm_lifecycle_event === 'start' && process.env.npm_package_name === 'ufm-studio') {
    process.chdir(process.env.INIT_CWD ?? '.');
  }
  require('node:module').enableCompileCache?.();
  require(CLI);
}

if (!existsSync(CLI)) fail('the program is not built yet. Run "npm run build" in its folder.');
if (isFit() || asksOnlyForText()) run();
else
  require('./spare-node.js')
    .spareNode()
    .then((node) => handOver(node, [__filename, ...args]))
    .catch((error) => fail(error.message));
