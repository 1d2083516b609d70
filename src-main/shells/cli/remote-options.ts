import { Option } from 'commander';
import type { Environment } from '#main/conversations/conversation';
import { Client } from '#main/remote/client';
import { Servers } from '#main/settings/servers';
import { wholeNumber } from './command';

export interface RemoteOptions {
  readonly server: string;
  readonly environment: Environment;
  readonly timeout: number;
}

export function serverOption(): Option {
  return new Option('--server <url>', 'an EDDI server: its URL, or a name from "botbench server"');
}

export function environmentOption(): Option {
  return new Option('--environment <name>', 'where on the server')
    .choices(['production', 'test'])
    .default('production');
}

export function timeoutOption(): Option {
  return new Option('--timeout <seconds>', 'how long to wait for the server')
    .default(60)
    .argParser(wholeNumber(3600));
}

export async function connect(
  folder: string,
  { server, timeout }: Pick<RemoteOptions, 'server' | 'timeout'>,
): Promise<Client> {
  return new Client(await new Servers(folder).find(server), { timeoutMs: timeout * 1000 });
}
