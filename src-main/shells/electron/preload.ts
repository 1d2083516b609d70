import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Transport } from '#shared/contract/index';
import { CHANNELS } from './channels';

const transport: Transport = {
  request: (message) => ipcRenderer.invoke(CHANNELS.command, message) as Promise<string>,
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, message: string) => listener(message)),
};

contextBridge.exposeInMainWorld('botbench', transport);

// Older Electrons have no `webUtils`, and put the path on the file instead.
contextBridge.exposeInMainWorld(
  'pathOfFile',
  (file: File & { path?: string }) => file.path ?? webUtils.getPathForFile(file),
);
