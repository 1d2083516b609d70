// Imports point one way: shells → workbench → parts → engine → shared, and renderer → shared.
const TEST = '\\.test\\.ts$';

// Loading the MCP SDK is slow, so only these use it, and they are imported when a client asks.
const MCP_SDK_USERS = '^src-main/mcp-server/(http|server|stdio)\\.ts$';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const source = (path, exception) => ({ path, pathNot: exception ? [TEST, exception] : TEST });

module.exports = {
  forbidden: [
    forbid('shared-stands-alone', source('^src-shared/'), { path: '^src-(main|renderer)/' }),
    forbid('contract-on-top-of-shared', source('^src-shared/(?!contract/)'), {
      path: '^src-shared/contract/',
    }),
    forbid('renderer-uses-shared-only', source('^src-renderer/'), { path: '^src-main/' }),
    forbid('main-never-uses-renderer', source('^src-main/'), { path: '^src-renderer/' }),
    forbid('engine-uses-shared-only', source('^src-main/engine/'), { path: '^src-main/(?!engine/)' }),
    forbid('parts-below-workbench', source('^src-main/(?!workbench/|shells/)'), {
      path: '^src-main/(workbench|shells)/',
    }),
    forbid('workbench-below-shells', source('^src-main/workbench/'), { path: '^src-main/shells/' }),
    forbid('no-node-in-pure-code', source('^src-(shared|renderer|main/engine)/'), {
      dependencyTypes: ['core'],
    }),
    forbid('electron-in-its-shell-only', source('^src-', '^src-main/shells/electron/'), {
      path: 'node_modules/electron/',
    }),
    forbid('mcp-sdk-on-demand', source('^src-', MCP_SDK_USERS), {
      path: [MCP_SDK_USERS, 'node_modules/@modelcontextprotocol/'],
      dependencyTypesNot: ['type-only', 'dynamic-import'],
    }),
    forbid(
      'sockets-in-few-places',
      source('^src-', '^src-main/(network/transport|shells/loopback/listen)\\.ts$'),
      {
        path: '^(node:)?(dgram|dns|http|http2|https|net|tls)(/|$)',
        dependencyTypesNot: ['type-only'],
      },
    ),
    forbid('no-cycles', source('^src-'), { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
