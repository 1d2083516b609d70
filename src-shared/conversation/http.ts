export type HttpHeaders = readonly (readonly [name: string, value: string])[];

export interface HttpRequest {
  /** In upper case. */
  readonly method: string;
  readonly url: string;
  readonly headers: HttpHeaders;
  readonly body?: string;
}

export interface HttpReply {
  readonly kind: 'reply';
  readonly status: number;
  /** Spelt as they arrived. */
  readonly headers: HttpHeaders;
  readonly body: string;
  /** The author wrote it in the debugger, in place of what came. */
  readonly isEdited?: boolean;
}

export interface HttpFailure {
  readonly kind: 'failure';
  /** `blocked`: no mock matched and the host is not allowed. `unrecorded`: a replay has no answer to it. */
  readonly cause: 'blocked' | 'unreachable' | 'timeout' | 'too-large' | 'unrecorded' | 'stopped';
  readonly message: string;
}

export type HttpOutcome = HttpReply | HttpFailure;

/** One request and what came of it. Secrets stand in the request as their `${vault:…}` references. */
export interface HttpExchange {
  readonly request: HttpRequest;
  readonly outcome: HttpOutcome;
}

/** A line of the request log. */
export interface LoggedRequest extends HttpExchange {
  readonly id: number;
  readonly time: number;
  readonly durationMs: number;
  /** As `--allow` takes it. */
  readonly host: string;
  /** The mock that answered, if one did. It stands in the file's `routes`, `models` or `mcpServers`. */
  readonly mock?: {
    readonly file: string;
    readonly route: number;
    readonly isModel?: boolean;
    readonly isMcp?: boolean;
  };
}
