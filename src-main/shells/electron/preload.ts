import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { inflateSync } from 'fflate/browser';
import type { Transport } from '#shared/contract/index';
import { CHANNELS, type Parcel } from './channels';

/** Not asynchronous, or a later message could overtake a long one. */
function unwrap(parcel: Parcel): string {
  return typeof parcel === 'string' ? parcel : new TextDecoder().decode(inflateSync(parcel));
}

const transport: Transport = {
  request: (message) => ipcRenderer.invoke(CHANNELS.command, message).then(unwrap),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, parcel: Parcel) => listener(unwrap(parcel))),
};

contextBridge.exposeInMainWorld('botbench', transport);

// Older Electrons have no `webUtils`, and put the path on the file instead.
contextBridge.exposeInMainWorld(
  'pathOfFile',
  (file: File & { path?: string }) => file.path ?? webUtils.getPathForFile(file),
);
