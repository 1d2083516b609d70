import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { writeFiles } from '../../test-support/folders';
import { AllowedHosts } from './allowed-hosts';
import { AppSettings } from './app-settings';
import { grantsFolder, homeFolder } from './home';
import { readSecretName, Secrets } from './secrets';

const KEY = readSecretName('weather-key');
const reverse = (text: string) => [...text].reverse().join('');

async function loaded<T extends { load(): Promise<void> }>(store: T): Promise<T> {
  await store.load();
  return store;
}

it('keeps secrets in a file that only the user can read, for one project only', async () => {
  await new Secrets('/bots/one').set(KEY, 'sesame');
  expect((await loaded(new Secrets('/bots/one'))).get(KEY)).toBe('sesame');
  expect((await loaded(new Secrets('/bots/clone'))).get(KEY)).toBeUndefined();
  if (process.platform !== 'win32') {
    expect(statSync(join(grantsFolder('/bots/one'), 'secrets.json')).mode & 0o777).toBe(0o600);
  }
});

it('encrypts secrets where there is a cipher, and does not hand out what it cannot decrypt', async () => {
  const cipher = { encrypt: reverse, decrypt: reverse };
  await new Secrets('/bots/one', cipher).set(KEY, 'sesame');
  expect(readFileSync(join(grantsFolder('/bots/one'), 'secrets.json'), 'utf8')).not.toContain('sesame');
  expect((await loaded(new Secrets('/bots/one', cipher))).get(KEY)).toBe('sesame');
  expect((await loaded(new Secrets('/bots/one'))).get(KEY)).toBeUndefined();
});

it('takes a secret from the environment first', async () => {
  const secrets = new Secrets('/bots/one');
  await secrets.set(KEY, 'stored');
  vi.stubEnv('BOTBENCH_SECRET_WEATHER_KEY', 'given');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(secrets.get(KEY)).toBe('given');
});

it('remembers an allowed host, but not one that was allowed for a single run', async () => {
  const hosts = new AllowedHosts('/bots/one', ['once.example.test']);
  await hosts.allow('API.example.test');
  expect(hosts.all).toEqual(['api.example.test', 'once.example.test']);
  expect((await loaded(new AllowedHosts('/bots/one'))).all).toEqual(['api.example.test']);
});

it("keeps another process's change to the settings", async () => {
  const [app, other] = [await loaded(new AppSettings()), await loaded(new AppSettings())];
  await other.noteOpened('/bots/one', 'One');
  await app.setPreference('theme', 'dark');
  const { recent, preferences } = await loaded(new AppSettings());
  expect([recent.map(({ name }) => name), preferences]).toEqual([['One'], { theme: 'dark' }]);
});

it('refuses to change settings that a newer Botbench wrote', async () => {
  writeFiles(homeFolder(), { 'settings.json': '{"format": 2}' });
  await expect(new AppSettings().setPreference('theme', 'dark')).rejects.toThrow('newer Botbench');
  expect(readFileSync(join(homeFolder(), 'settings.json'), 'utf8')).toBe('{"format": 2}');
});
