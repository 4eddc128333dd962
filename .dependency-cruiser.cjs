const rule = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    rule('shared-stands-alone', { path: '^shared/' }, { path: '^(electron|renderer)/' }),
    rule(
      'shared-and-renderer-run-without-node',
      { path: '^(shared|renderer)/' },
      { dependencyTypes: ['core'] },
    ),
    rule('renderer-uses-only-shared', { path: '^renderer/' }, { path: '^electron/' }),
    rule('electron-uses-only-shared', { path: '^electron/' }, { path: '^renderer/' }),
    rule(
      'only-the-shell-imports-electron',
      { pathNot: '^electron/(main|preload)/' },
      { path: '^node_modules/electron/' },
    ),
    rule(
      'only-the-library-imports-sqlite',
      { pathNot: '^electron/library/' },
      { path: 'node_modules/better-sqlite3/' },
    ),
    rule(
      'models-point-inwards',
      { path: '^shared/(device|flash|text)/' },
      { path: '^shared/', pathNot: '^shared/(device/|flash/|text/|errors)' },
    ),
    rule(
      'formats-know-only-models',
      { path: '^shared/formats/' },
      { path: '^shared/', pathNot: '^shared/(formats/|device/|flash/|text/|errors)' },
    ),
    rule(
      'bench-and-jobs-know-no-routes',
      { path: '^shared/(bench|job)/' },
      { path: '^shared/(programmer|avalon|jtag|api)/' },
    ),
    rule(
      'the-ports-know-no-programmer',
      { path: '^shared/(avalon|jtag)/' },
      { path: '^shared/(programmer|api)/' },
    ),
    rule(
      'routes-know-no-views',
      { path: '^shared/(bench|job|avalon|jtag|programmer)/' },
      { path: '^shared/(convert|memory|endurance|schemes|practice|report|examples)/' },
    ),
    rule(
      'the-library-knows-no-clients',
      { path: '^electron/library/' },
      { path: '^electron/(service|cli|main|servers)/' },
    ),
    rule('the-service-knows-no-clients', { path: '^electron/service/' }, { path: '^electron/(cli|main)/' }),
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
