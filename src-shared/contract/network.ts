import { z } from 'zod';
import type { LoggedRequest } from '#shared/conversation/http';
import type { MockReply } from '#shared/documents/mocks';
import type { ModelMock } from '#shared/documents/model-mocks';
import type { Source } from '#shared/problems/source';
import { command } from './define';
import { modelAnswer } from './model-answer';

export interface NetworkView {
  /** In the order in which they are tried. */
  readonly mocks: readonly MockView[];
  readonly scenarios: readonly string[];
  /** The one that is on. */
  readonly scenario: string | undefined;
  readonly isRecording: boolean;
  readonly isShadowing: boolean;
  readonly modelMocks: readonly { readonly source: Source; readonly mock: ModelMock }[];
  readonly allowedHosts: readonly string[];
  /** Oldest first. */
  readonly log: readonly LogEntry[];
  /** Names only, as a `${vault:…}` reference spells them. */
  readonly secrets: readonly string[];
}

export interface MockView {
  readonly source: Source;
  /** Undefined matches any method. */
  readonly method: string | undefined;
  readonly url: string;
  /** Of the first reply. */
  readonly status: number;
  readonly scenario: string | undefined;
  /** Which of query, headers and body it also looks at. */
  readonly matchers: readonly string[];
  /** At least one. */
  readonly replies: readonly Pick<MockReply, 'status' | 'delay' | 'fault' | 'template'>[];
}

export interface LogEntry extends LoggedRequest {
  /** The model that it asked. */
  readonly model?: string;
  /** Shadow mode held it back, and answered in place of the server. */
  readonly isShadowed?: boolean;
  /** The project's own tools answered. */
  readonly isOwn?: boolean;
  /** It called a function, which did not run since the project is not trusted. */
  readonly needsTrust?: boolean;
  /** Of the mock that answered. */
  readonly scenario?: string;
  /** Which of its replies the mock gave, counted from 1, if it has several. */
  readonly sequence?: { readonly reply: number; readonly of: number };
  readonly nearMisses: readonly NearMiss[];
  /** The route that the reply was written into. */
  readonly recordedAs?: Source;
  /** Why Record could not do that. */
  readonly recordingFault?: string;
}

/** A route that almost answered. */
export interface NearMiss {
  readonly source: Source;
  /** Continues a sentence about the route: `wants the method POST, not GET`. */
  readonly reason: string;
}

const host = z.string().min(1);
const name = z.string().min(1);

export const networkCommands = {
  'network.view': command(z.object({})).gives<NetworkView>(),
  'network.clearLog': command(z.object({})),
  'network.allow': command(z.object({ host })),
  'network.forbid': command(z.object({ host })),
  /** Adds a route to the mock file for the URL's host. A body that is no JSON is served as text. */
  'network.addMock': command(
    z.object({ method: z.string().min(1), url: z.string().min(1), status: z.int(), body: z.string() }),
  ).gives<Source>(),
  /** Adds a mock model to `mocks/models.json`. An empty `input` matches every message. */
  'network.addModelMock': command(z.object({ input: z.string(), answer: modelAnswer })).gives<Source>(),
  /** Without a name, none. Sequences start over. */
  'network.chooseScenario': command(z.object({ name: name.optional() })),
  'network.restartSequences': command(z.object({})),
  'network.setRecording': command(z.object({ isRecording: z.boolean() })),
  'network.setShadowing': command(z.object({ isShadowing: z.boolean() })),
  /** Writes the real reply of a log entry into a mock, without its secrets. */
  'network.record': command(z.object({ id: z.int() })).gives<Source>(),
  'network.curl': command(z.object({ id: z.int() })).gives<string>(),
  'secret.set': command(z.object({ name, value: z.string() })),
  'secret.delete': command(z.object({ name })),
};

export interface NetworkEvents {
  'network.logged': LogEntry;
}
