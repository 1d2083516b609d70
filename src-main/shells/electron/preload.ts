import { contextBridge, ipcRenderer } from 'electron';
import type { Transport } from '#shared/contract/index';
import { CHANNELS } from './channels';

const transport: Transport = {
  request: (message) => ipcRenderer.invoke(CHANNELS.command, message) as Promise<string>,
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, message: string) => listener(message)),
};

contextBridge.exposeInMainWorld('botbench', transport);
