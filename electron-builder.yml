appId: org.ufm-studio.app
productName: UFM Studio
icon: build/icon.png
files:
  - examples
  - exercises
  - out/{main,preload,renderer}/**
  # All else is bundled.
  - '!node_modules/**'
  - node_modules/better-sqlite3/{package.json,LICENSE,lib/**,prebuilds/**}
asarUnpack: '**/*.node'
# better-sqlite3 ships Node-API binaries, which Electron loads as they are.
npmRebuild: false
publish: null

fileAssociations:
  - { ext: pof, name: Programmer Object File, mimeType: application/x-quartus-pof, role: Viewer }
  - { ext: cdf, name: Chain Description File, mimeType: application/x-quartus-cdf, role: Viewer }
  - { ext: jam, name: Jam STAPL File, mimeType: application/x-jam-stapl, role: Viewer }
  - { ext: jbc, name: Jam Byte-Code File, mimeType: application/x-jam-byte-code, role: Viewer }
  - { ext: svf, name: Serial Vector Format File, mimeType: application/x-serial-vector-format, role: Viewer }

linux:
  target: AppImage
  category: Development;Electronics
  executableName: ufm-studio
  syncDesktopName: true
win:
  target: nsis
nsis:
  oneClick: false
  # The installer registers file types only when it installs for all users.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.developer-tools
  # Packing breaks Electron's own signature, and Apple silicon runs nothing unsigned. This one needs no certificate.
  identity: '-'
  # Only notarizing needs it. It loads libraries of the app's own team alone, and an ad hoc signature names no team.
  hardenedRuntime: false
