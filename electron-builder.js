// Packs what `npm run build` made. docs/install.md says which of these targets have been built.

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'dev.botbench.app',
  copyright: 'The Botbench contributors, under the Apache License 2.0',
  artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
  directories: { buildResources: 'packaging' },
  icon: 'resources/icons/icon.png',
  files: ['out', 'resources', 'docs/*.md'],
  // Beside the archive, where people can read them.
  extraResources: [
    'LICENSE',
    { from: 'out/main/notices', to: 'notices' },
    { from: 'out/renderer/notices', to: 'notices' },
  ],
  // The bundles hold every library. The one dependency, Electron, is there for installs by npm.
  extraMetadata: { dependencies: null, devDependencies: null, bin: null, desktopName: 'botbench.desktop' },
  beforeBuild: () => false,
  // The command line and a project's functions run the app's own binary as Node, so the `runAsNode` fuse must stay.
  publish: null,

  linux: {
    target: ['AppImage', 'tar.gz'],
    executableName: 'botbench',
    category: 'Development',
    extraResources: { from: 'packaging/botbench', to: 'bin/botbench' },
  },
  mac: {
    target: { target: 'dmg', arch: ['arm64', 'x64'] },
    category: 'public.app-category.developer-tools',
    darkModeSupport: true,
    extraResources: { from: 'packaging/botbench', to: 'bin/botbench' },
  },
  win: {
    target: ['nsis', 'zip'],
    extraResources: { from: 'packaging/botbench.cmd', to: 'bin/botbench.cmd' },
  },
};
