const rule = (name, from, to) => ({ name, severity: 'error', from, to });

/** Under `root`, each layer may import only itself and those before it. Folders that share a layer are strangers. */
function layers(root, order) {
  return order.flatMap((peers, index) =>
    peers.map((folder) => {
      const known = [folder, ...order.slice(0, index).flat()].join('|');
      return rule(
        `layer-of-${root}/${folder}`,
        { path: `^${root}/${folder}/` },
        { path: `^${root}/`, pathNot: `^${root}/(${known})/` },
      );
    }),
  );
}

module.exports = {
  forbidden: [
    ...layers('shared', [['base'], ['chip'], ['formats'], ['bench'], ['routes'], ['features'], ['api']]),
    ...layers('shared/routes', [['avalon', 'direct', 'jtag'], ['programmer']]),
    ...layers('electron', [
      ['platform'],
      ['library'],
      ['service'],
      ['window'],
      ['servers'],
      ['cli', 'main', 'preload', 'web'],
    ]),
    rule('the-command-line-uses-no-presenters', { path: '^electron/cli/' }, { path: '^electron/window/' }),
    rule(
      'clients-use-no-stores',
      { path: '^electron/(cli|window|servers|web)/' },
      { path: '^electron/library/' },
    ),
    rule(
      'only-transactions-claim-devices',
      { pathNot: '^electron/service/transactions?\\.ts$' },
      { path: '^electron/library/claims\\.ts$' },
    ),
    rule(
      'only-the-outputs-write-files',
      { pathNot: '^electron/service/outputs\\.ts$' },
      { path: '^electron/platform/node/write-files\\.ts$' },
    ),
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
      'only-the-library-opens-databases',
      { pathNot: '^electron/(library|platform|web)/' },
      { path: '^electron/platform/\\w+/sqlite\\.ts$|node_modules/better-sqlite3/' },
    ),
    rule(
      'what-needs-node-is-behind-the-platform',
      { path: '^electron/', pathNot: '^electron/(platform/node|servers|cli|main)/' },
      { dependencyTypes: ['core'] },
    ),
    rule('no-circles', {}, { circular: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
