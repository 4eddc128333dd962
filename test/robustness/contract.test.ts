import ts from 'typescript';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, it, vi } from 'vitest';
import * as api from '@shared/index';
import { ROOT, example, fixture } from '../support/files';
import { lab } from './support';

// Other people's programs rely on every line of this file. `UFM_CONTRACT=extend` adds new ones, and removes none.
const CONTRACT = fixture('contract.json');

function expectKept(part, found: Record<string, string[]>) {
  const contract = JSON.parse(readFileSync(CONTRACT, 'utf8'));
  if (process.env.UFM_CONTRACT === 'extend') {
    for (const [key, lines] of Object.entries(found))
      contract[part][key] = [...new Set([...(contract[part][key] ?? []), ...lines])];
    writeFileSync(CONTRACT, JSON.stringify(contract, null, 2));
  }
  const lost = Object.entries(contract[part]).flatMap(([key, lines]) =>
    key in found ? lines.filter((line) => !found[key].includes(line)).map((line) => `${key}: ${line}`) : key,
  );
  expect(lost).toEqual([]);
  expect(Object.keys(contract[part])).not.toEqual([]);
}

/** What the package's type declarations let a program use: no private member is among it. */
function publicDeclarations(entry) {
  const program = ts.createProgram([entry], { strict: true, types: [] });
  const checker = program.getTypeChecker();
  const isPublic = ({ name, declarations = [] }) =>
    !name.startsWith('#') &&
    name !== 'prototype' &&
    declarations.some((each) => !program.isSourceFileDefaultLibrary(each.getSourceFile())) &&
    declarations.every(
      (each) => !(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    );
  const calls = (name, type) =>
    [...type.getCallSignatures(), ...type.getConstructSignatures()].map(
      ({ parameters }) =>
        `${name}(${parameters.filter(({ valueDeclaration }) => !checker.isOptionalParameter(valueDeclaration)).length})`,
    );
  const members = (type, prefix = '') =>
    type
      .getProperties()
      .filter(isPublic)
      .flatMap((member) => [
        prefix + member.name,
        ...calls(prefix + member.name, checker.getTypeOfSymbol(member)),
      ]);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  return exported.map((alias) => {
    const symbol = checker.getAliasedSymbol(alias);
    const value = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : null;
    const type = symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : null;
    return [
      alias.name,
      [
        ...(type ? ['type', ...members(type)] : []),
        ...(value ? [...calls('', value), ...members(value, 'static ')] : []),
      ],
    ];
  });
}

// `name(2)` is a function that needs two arguments.
it('keeps every export, with its kind and its public members', () => {
  const declared = publicDeclarations(join(ROOT, 'out/types/index.d.ts'));
  expectKept(
    'exports',
    Object.fromEntries(
      declared.map(([name, lines]) => [name, name in api ? [typeof api[name], ...lines] : lines]),
    ),
  );
});

function* commandsUnder(command, path) {
  const choices = (name, { argChoices = [] }) => argChoices.map((choice) => `${name}: ${choice}`);
  yield [
    path,
    [
      ...command.registeredArguments.flatMap((argument, index) => [
        `argument ${index + 1}`,
        ...choices(`argument ${index + 1}`, argument),
      ]),
      ...command.options.flatMap((option) => [
        option.flags.replace(/<.*>/, '<value>'),
        ...choices(option.long, option),
      ]),
    ],
  ];
  for (const each of command.commands) yield* commandsUnder(each, `${path} ${each.name()}`);
}

it('keeps every command, with its arguments and flags', async () => {
  const parse = vi.spyOn(Command.prototype, 'parseAsync');
  await lab().call('--version');
  expectKept('commands', Object.fromEntries(commandsUnder(parse.mock.contexts[0], 'ufm')));
  parse.mockRestore();
});

function fieldsOf(value, path = '') {
  if (Array.isArray(value))
    return [`${path || '.'} array`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (value instanceof Object)
    return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
  return [`${path} ${value === null ? 'null' : /^0x[\dA-F]{8}$/.test(value) ? 'word' : typeof value}`];
}

const FILES = {
  'a.pof': fixture('pof/10m08-dual-compressed.pof'),
  'b.pof': example('calibration.pof'),
  'two-modes.pof': fixture('pof/10m02-single.pof'),
  'a.hex': fixture('init/synthetic-word32-packed.hex'),
  'a.mif': fixture('init/synthetic-loose.mif'),
  'a.dat': fixture('init/synthetic-sim.dat'),
  'a.map': fixture('pof/10m08-dual-compressed.map'),
  'a.cdf': fixture('cdf/ufm-only.cdf'),
  'a.jam': example('serial-number.jam'),
  'a.bus': example('store-word.bus'),
  'trace.json': fixture('avalon/read-10m02.json'),
  'exercise.json': example('my-exercise.json'),
};

// In this order, on the fixture library. `serve` and `jtag serve` do not end, and are in test/cli.
const RUNS = `
  parts | bench fault list | bench fault noise off | bench fault broken-chain off | bench fault no-power off
  bench fault power-loss off | bench fault clear | bench cable reseat | bench config-sel 0 | bench chain board
  bench power cycle | bench show | device create new --part 10M08SAE144 --seed 1 | device list | device show board
  inspect a.pof | inspect two-modes.pof | inspect a.hex | inspect a.mif | inspect a.dat | inspect a.map | inspect a.cdf
  inspect a.jam | inspect missing.pof | program new a.pof --dry-run | program new a.pof | verify new a.pof
  update new a.pof --power-cuts | update new a.pof --cut 2 | update new a.pof | bench nconfig
  verify new a.dat | read new -o out.hex | blank-check new | erase new --sections UFM | wear new
  convert a.pof -o out.pof --ufm a.hex | convert a.hex -o out.mif | convert two-modes.pof -o out.svf --section UFM
  compare a.pof a.pof | compare a.pof b.pof | image add a.pof --name a --tag t | image list | image label a --tag u
  image clone a b | image export a -o out.pof | image delete b | image undelete b | device label new --tag t
  device clone new twin | device delete twin | device undelete twin | device snapshot new --name s
  device restore new a | device undo new | device history board | library check | library export -o out.ufmlib
  library import out.ufmlib | library empty-trash | library backup | library restore
  pgm -l | cpf -c a.pof out.rpd | jli -n | jtagconfig
  endurance cycle new --cycles 2 | endurance bake new --years 1 --celsius 85 | endurance cut new --during erase
  endurance retention --celsius 85 | endurance report new -o out.html
  endurance compare --part 10M02SC --record-bytes 512 --writes-per-day 10
  endurance power-cuts --part 10M02SC --workload rewrite
  bus map --part 10M08SA --mode dual-compressed | bus run board a.bus | bus replay trace.json
  bus replay trace.json --summary | bus example | jtag play board a.jam | bench fault worn-page new --sector UFM0 --page 0
  practice remove my-exercise | practice add exercise.json | practice list | practice start my-exercise
  practice show | practice hint | practice check | practice leave | practice report -o out.csv`;

/** These start worker threads or read the package's own folders, so they need the built program. */
const BUILT = /^(endurance (cycle|compare|power-cuts)|practice)/;

it('keeps every field of every JSON answer, with its type', { timeout: 120_000 }, async () => {
  const { json, ufm, path, libraryPath } = lab();
  const found = {};
  for (const run of RUNS.trim().split(/\s*[|\n]\s*/)) {
    const args = run.split(' ').map((word) => FILES[word] ?? (word.startsWith('out.') ? path(word) : word));
    const answer = BUILT.test(run) ? ufm('--library', libraryPath, ...args).json : await json(...args);
    found[run] = [...new Set(fieldsOf(answer))];
  }
  expectKept('json', found);
});
