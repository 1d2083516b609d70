// What the operating system does for the app and cannot do for a browser tab.
import { BrowserWindow, dialog, safeStorage } from 'electron';
import type { Cipher } from '#main/settings/secrets';
import { IMPORT_EXTENSIONS } from '#shared/contract/importing';
import type { CheckedInput } from '#shared/contract/index';

const ZIP_FILES = [{ name: 'EDDI agent', extensions: ['zip'] }];
const IMPORTED_FILES = [
  { name: 'Agents, sheets and APIs', extensions: IMPORT_EXTENSIONS },
  { name: 'All files', extensions: ['*'] },
];

export async function choosePath({
  purpose,
  suggestion: defaultPath,
}: CheckedInput<'app.choosePath'>): Promise<string | undefined> {
  const [window] = BrowserWindow.getAllWindows();
  if (!window) return undefined;
  if (purpose === 'save-zip') {
    return (await dialog.showSaveDialog(window, { defaultPath, filters: ZIP_FILES })).filePath || undefined;
  }
  const { filePaths } = await dialog.showOpenDialog(
    window,
    purpose === 'folder'
      ? { defaultPath, properties: ['openDirectory', 'createDirectory'] }
      : { defaultPath, properties: ['openFile'], filters: IMPORTED_FILES },
  );
  return filePaths[0];
}

/** Undefined where there is no keychain. Secrets are then kept as the command line keeps them. */
export function systemCipher(): Cipher | undefined {
  if (!safeStorage.isEncryptionAvailable()) return undefined;
  return {
    encrypt: (text) => safeStorage.encryptString(text).toString('base64'),
    decrypt: (sealed) => safeStorage.decryptString(Buffer.from(sealed, 'base64')),
  };
}
