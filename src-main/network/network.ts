import type { HttpCall } from '#main/engine/world';
import { Queues } from '#main/storage/queue';
import type { LogEntry, NearMiss } from '#shared/contract/network';
import type { HttpOutcome, HttpReply, HttpRequest } from '#shared/conversation/http';
import { MOCKED_MODEL_SCHEME, type Asking } from '#shared/conversation/model';
import type { Document } from '#shared/documents/kinds';
import { messageOf, Refusal } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import { concealFromBot, concealFromLog, SentSecrets } from './conceal';
import { blocked, shownHost, unreachable } from './failures';
import { isAllowed, parseUrl } from './hosts';
import { abridgeOutcome, abridgeRequest, isAbridged, LOG_LIMITS } from './log-limits';
import { greet, isGreeting, readMcpMessage } from './mcp-messages';
import { findMcpMock, type McpMockAnswer } from './mcp-mocks';
import { MockPlayer, type Played, type Playing } from './mock-player';
import { findMock, listScenarios, type Miss } from './mocks';
import { findModelMock } from './model-mocks';
import { nearMisses } from './near-misses';
import { standIn, writes } from './shadow';
import { Transport } from './transport';

export interface NetworkSetting extends Playing {
  /** These two are asked for each request, so that a change applies at once. */
  readonly mocks: () => readonly Document<'mocks'>[];
  readonly allowedHosts: () => readonly string[];
  /** Takes the calls that are meant for the project's own tools. */
  readonly ownTools?: (call: HttpCall) => OwnAnswer | undefined;
  /** The one to begin with. */
  readonly scenario?: string;
  /** Writes a real reply into a mock. */
  readonly record?: (shown: HttpRequest, reply: HttpReply, asks?: Asking) => Promise<Source>;
}

export interface OwnAnswer {
  /** It runs a function that may change something out there. */
  readonly writes: boolean;
  /** Never rejects. */
  readonly play: () => Promise<Pick<LogEntry, 'outcome' | 'needsTrust'>>;
}

interface Found {
  /** Without it, only a real server can answer. */
  readonly play?: () => Promise<Played>;
  readonly hasEffects?: boolean;
  readonly misses: readonly Miss[];
}

const KEEPS_ONLY_START = `The log keeps only the first ${LOG_LIMITS.textLength.toLocaleString('en-US')} characters`;

/** The only way out. A mock or the project's own tools answer, or the host is allowed, or the request fails. */
export class Network {
  /** Each real reply becomes a mock, which answers from then on. */
  isRecording = false;
  /** Real models are asked in place of mock models, and no call that writes goes out. */
  isShadowing = false;
  readonly #transport = new Transport();
  readonly #player: MockPlayer;
  readonly #sentSecrets = new SentSecrets();
  readonly #recordings = new Queues();
  readonly #listeners = new Set<(entry: LogEntry) => void>();
  readonly #asked = new WeakMap<HttpRequest, Asking>();
  #scenario: string | undefined;
  #log: readonly LogEntry[] = [];
  #lastId = 0;

  constructor(private readonly setting: NetworkSetting) {
    this.#player = new MockPlayer(setting);
    this.#scenario = setting.scenario;
  }

  /** In the order in which the requests ended. */
  get log(): readonly LogEntry[] {
    return this.#log;
  }

  get scenarios(): string[] {
    return listScenarios(this.setting.mocks());
  }

  /** Undefined also while the chosen one has no routes. */
  get scenario(): string | undefined {
    return this.scenarios.find((name) => name === this.#scenario);
  }

  /** Undefined chooses none. Refuses a name that no route has. */
  chooseScenario(name: string | undefined): void {
    const { scenarios } = this;
    if (name !== undefined && !scenarios.includes(name)) {
      const remedy =
        scenarios.length > 0
          ? `Choose one of: ${scenarios.map((each) => `"${each}"`).join(', ')}.`
          : 'Give a route in mocks/ a "scenario" first.';
      throw new Refusal('missing', `No mock has the scenario "${name}". ${remedy}`);
    }
    this.#scenario = name;
    this.restartSequences();
  }

  restartSequences(): void {
    this.#player.restart();
  }

  /** Whether the request can be made without anything going out. */
  isMocked(call: HttpCall): boolean {
    const { play, hasEffects } = this.#search(call);
    return play !== undefined && !hasEffects;
  }

  /** Whether the request could not go out, even if it were sent. */
  isBlocked({ request, asks }: HttpCall): boolean {
    if (asks && request.url.startsWith(MOCKED_MODEL_SCHEME)) return true;
    const url = parseUrl(request.url);
    return url !== undefined && !isAllowed(url, this.setting.allowedHosts());
  }

  /** Sends one request and follows no redirect. Never rejects. */
  async send(call: HttpCall): Promise<HttpOutcome> {
    const time = Date.now();
    const startedAt = performance.now();
    const { shown, secrets: own = [], asks } = call;
    const secrets = this.#sentSecrets.add(parseUrl(call.request.url)?.host ?? '', own);
    const { play, misses } = this.#search(call);
    const near = nearMisses(misses, call);
    const { outcome, ...playing } = play ? await play() : { outcome: await this.#sendOut(call, near[0]) };
    const durationMs = performance.now() - startedAt;

    const logged = outcome.kind === 'reply' ? concealFromLog(outcome, secrets) : outcome;
    const recording =
      this.isRecording && !play && logged.kind === 'reply' && !isGreeting(readMcpMessage(shown))
        ? await this.#record(shown, logged, asks).then(
            (recordedAs) => ({ recordedAs }),
            (error: unknown) => ({ recordingFault: messageOf(error) }),
          )
        : undefined;
    const request = abridgeRequest(shown);
    if (asks) this.#asked.set(request, asks);
    this.#publish({
      id: ++this.#lastId,
      time,
      durationMs,
      host: shownHost(shown),
      ...(asks && { model: asks.model || asks.provider }),
      request,
      outcome: abridgeOutcome(logged),
      nearMisses: near,
      ...playing,
      ...recording,
    });
    return outcome.kind === 'reply' ? concealFromBot(outcome, secrets, own) : outcome;
  }

  /** Refuses if the log no longer has all of the request. */
  loggedRequest(id: number): HttpRequest {
    const { request } = this.#entry(id);
    if (![request.url, request.body, ...request.headers.flat()].some(isAbridged)) return request;
    throw new Refusal('invalid', `${KEEPS_ONLY_START} of this request, so it cannot be repeated.`);
  }

  /** Writes the reply of a log entry into a mock. */
  async recordLogged(id: number): Promise<Source> {
    const entry = this.#entry(id);
    const { outcome, mock, isShadowed } = entry;
    if (mock || isShadowed || outcome.kind !== 'reply')
      throw new Refusal('invalid', 'No server answered this request. Allow its host, and send it again.');
    if (isAbridged(outcome.body))
      throw new Refusal('invalid', `${KEEPS_ONLY_START} of this reply. Switch on Record, and send it again.`);
    const asks = this.#asked.get(entry.request);
    const recordedAs = await this.#record(asks ? entry.request : this.loggedRequest(id), outcome, asks);
    this.#log = this.#log.map((each) => (each === entry ? { ...entry, recordedAs } : each));
    return recordedAs;
  }

  clearLog(): void {
    this.#log = [];
  }

  onDidLog(listener: (entry: LogEntry) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Ends the requests that are under way, and lets no more go out. */
  close(): void {
    this.#listeners.clear();
    this.#player.close();
    this.#transport.close();
  }

  #search(call: HttpCall): Found {
    if (this.isShadowing && call.asks && !call.shown.url.startsWith(MOCKED_MODEL_SCHEME))
      return { misses: [] };
    const documents = this.setting.mocks();
    const { answer, misses } = findMock(documents, call, this.#scenario);
    const model = call.asks && !answer?.route.scenario && findModelMock(documents, call.asks, this.#scenario);
    if (model) return { play: () => this.#player.playModel(model, call), misses: [] };
    if (answer) return { play: () => this.#player.play(answer, call), misses };
    const mcp = findMcpMock(documents, call, this.#scenario) ?? this.#greetForRoutes(call, misses);
    if (mcp) return { play: () => this.#player.playMcp(mcp, call), misses: [] };
    const own = this.setting.ownTools?.(call);
    if (own && !(this.isShadowing && own.writes))
      return { play: async () => ({ ...(await own.play()), isOwn: true }), hasEffects: own.writes, misses };
    if (!this.isShadowing || !writes(call)) return { misses };
    return { play: () => Promise.resolve({ outcome: standIn(call), isShadowed: true }), misses };
  }

  /** A recording leaves out MCP's greeting, whose session a real server would not take twice. */
  #greetForRoutes({ request }: HttpCall, misses: readonly Miss[]): McpMockAnswer | undefined {
    const message = readMcpMessage(request);
    const route = misses.find(({ mismatch }) => mismatch.part === 'body')?.mock;
    if (!message || !route || !isGreeting(message)) return undefined;
    const url = parseUrl(request.url);
    if (url && isAllowed(url, this.setting.allowedHosts())) return undefined;
    return { file: route.file, position: route.position, isRoute: true, reply: () => greet(message) };
  }

  async #sendOut(call: HttpCall, nearest: NearMiss | undefined): Promise<HttpOutcome> {
    if (this.isBlocked(call)) return blocked(call, nearest);
    const url = parseUrl(call.request.url);
    return url ? this.#transport.send(call, url) : unreachable(call, 'ERR_INVALID_URL');
  }

  /** One at a time, since the replies of a batch go into the same file. */
  #record(shown: HttpRequest, reply: HttpReply, asks?: Asking): Promise<Source> {
    return this.#recordings.run('', async () => {
      if (!this.setting.record) throw new Refusal('invalid', 'There is no project to record into.');
      return this.setting.record(shown, reply, asks);
    });
  }

  #entry(id: number): LogEntry {
    const entry = this.#log.find((each) => each.id === id);
    if (!entry) throw new Refusal('missing', 'This request is no longer in the log. Send it again.');
    return entry;
  }

  #publish(entry: LogEntry): void {
    this.#log = [...this.#log.slice(1 - LOG_LIMITS.entries), entry];
    for (const listener of this.#listeners) listener(entry);
  }
}
