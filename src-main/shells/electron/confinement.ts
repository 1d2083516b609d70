// The window shows text that bots and servers wrote, so it gets its own files and nothing else.
import { app, protocol, session, shell } from 'electron';
import { serveRendererFile } from '../renderer-files';

const SCHEME = 'botbench';

/** `electron-vite dev` serves the page itself. */
export const PAGE_URL = process.env.ELECTRON_RENDERER_URL ?? `${SCHEME}://app/`;

export function isOwnPage(url: string): boolean {
  return url.startsWith(PAGE_URL);
}

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function confineToOwnFiles(rendererFolder: string): void {
  protocol.handle(SCHEME, ({ url }) => serveRendererFile(rendererFolder, new URL(url).pathname));

  const { defaultSession } = session;
  const ownHost = new URL(PAGE_URL).host;
  defaultSession.webRequest.onBeforeRequest(
    { urls: ['*://*/*', 'ws://*/*', 'wss://*/*', 'file:///*'] },
    ({ url }, decide) =>
      decide({ cancel: !process.env.ELECTRON_RENDERER_URL || new URL(url).host !== ownHost }),
  );
  defaultSession.setPermissionRequestHandler((_, permission, decide) =>
    decide(permission.startsWith('clipboard')),
  );
  // The spell checker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  if (process.platform !== 'darwin') defaultSession.setSpellCheckerLanguages([]);

  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event, url) => {
      if (!isOwnPage(url)) event.preventDefault();
    });
    contents.setWindowOpenHandler(({ url }) => {
      if (/^(https?|mailto):/.test(url)) void shell.openExternal(url);
      return { action: 'deny' };
    });
  });
}
