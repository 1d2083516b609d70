import { create } from 'zustand';
import { BROWSER_ROUTES, type Transport } from '#shared/contract/index';
import { Refusal } from '#shared/problems/refusal';

declare global {
  interface Window {
    readonly botbench?: Transport;
  }
}

/** Only a browser tab can lose its workbench. */
export const useConnection = create(() => ({ isLost: false }));

const LOST = 'Botbench is not answering. Start it again, and open the address that it prints.';

const overHttp: Transport = {
  async request(message) {
    const response = await fetch(BROWSER_ROUTES.command, {
      method: 'POST',
      headers: { 'Content-Type': 'text/plain' },
      body: message,
    }).catch(() => undefined);
    if (!response?.ok) throw new Refusal('failed', LOST);
    return response.text();
  },

  listen(listener) {
    const events = new EventSource(BROWSER_ROUTES.events);
    events.onmessage = ({ data }: MessageEvent<string>) => listener(data);
    events.onerror = () => useConnection.setState({ isLost: true });
    events.onopen = () => useConnection.setState({ isLost: false });
  },
};

export const transport: Transport = window.botbench ?? overHttp;

/** Events were missed while the connection was down, so whoever holds state has to read it again. */
export function onReconnect(listener: () => void): () => void {
  return useConnection.subscribe((now, before) => {
    if (before.isLost && !now.isLost) listener();
  });
}
