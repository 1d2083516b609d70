import { setMaxListeners } from 'node:events';
import type { HttpCall } from '#main/engine/world';
import { cancelled, timedOut, tooLarge } from '#main/network/failures';
import { parseUrl } from '#main/network/hosts';
import type { OwnAnswer } from '#main/network/network';
import type { Project } from '#main/project/project';
import type { Trust } from '#main/settings/trust';
import { Queues } from '#main/storage/queue';
import type { HttpReply } from '#shared/conversation/http';
import { isKnowledgeFile } from '#shared/documents/tool-folders';
import { LIMITS } from '#shared/limits';
import { endpointOf } from './address';
import { checkArguments } from './arguments';
import { functionsOf, type AuthorFunction } from './functions';
import { answerHttp, toolNamedBy, type ToolRequest } from './http';
import { knowledgeTools } from './knowledge-tools';
import type { ChildLimits } from './run-child';
import { runFunction } from './run-function';
import { findTool, Untrusted, type Arguments, type ProjectTool } from './tool';

const USUAL_LIMITS = { milliseconds: LIMITS.functionMs, memoryBytes: LIMITS.functionMemoryBytes };
const PRINTED_LENGTH = 20_000;

/** The tools over a project's knowledge/ and tools/ folders. */
export class ProjectTools {
  readonly #knowledgeTools: readonly ProjectTool[];
  readonly #closing = new AbortController();
  /** A batch of calls must not start a process for each at once. */
  readonly #lanes = new Queues();
  #runs = 0;

  constructor(
    private readonly project: Project,
    private readonly trust: Trust,
    private readonly limits: ChildLimits = USUAL_LIMITS,
  ) {
    this.#knowledgeTools = knowledgeTools(project);
    setMaxListeners(Infinity, this.#closing.signal);
  }

  /** Runs no code. */
  list(): ProjectTool[] {
    const functions = functionsOf(this.project).usable.map((declared) => this.#toolOf(declared));
    return this.project.files().some(isKnowledgeFile) ? [...this.#knowledgeTools, ...functions] : functions;
  }

  /** Never rejects. */
  async serve(request: ToolRequest, stop?: AbortSignal): Promise<{ reply: HttpReply; needsTrust: boolean }> {
    const work = new AbortController();
    for (const signal of [this.#closing.signal, stop]) {
      if (signal?.aborted) work.abort();
      else signal?.addEventListener('abort', () => work.abort(), { signal: work.signal });
    }
    let printed = '';
    let needsTrust = false;
    const tools = this.list();
    const onOutput = (text: string): void => void (printed += printed.length < PRINTED_LENGTH ? text : '');
    const call = async (name: string, input: Arguments): Promise<unknown> => {
      try {
        return await findTool(tools, name).run(input, { signal: work.signal, onOutput });
      } catch (error) {
        needsTrust = error instanceof Untrusted;
        throw error;
      }
    };
    const reply = await answerHttp(request, { tools, call }, () => printed);
    work.abort();
    return { reply, needsTrust };
  }

  /** For the network layer. Undefined if the call is for somebody else, as all are in a project without tools. */
  answerTo(call: HttpCall): OwnAnswer | undefined {
    const url = parseUrl(call.request.url);
    if (!url || endpointOf(url) === undefined) return undefined;
    const tools = this.list();
    if (tools.length === 0) return undefined;
    const request = { ...call.request, url };
    const name = toolNamedBy(request);
    return {
      writes: tools.some((tool) => tool.name === name && !tool.isReadOnly),
      play: () => this.#play(request, call),
    };
  }

  /** Ends the functions that are running. */
  close(): void {
    this.#closing.abort();
  }

  async #play(request: ToolRequest, call: HttpCall): ReturnType<OwnAnswer['play']> {
    const waiting = new AbortController();
    const timer = setTimeout(() => waiting.abort(), call.timeoutMs);
    if (call.stop?.aborted) waiting.abort();
    else call.stop?.addEventListener('abort', () => waiting.abort(), { signal: waiting.signal });
    const { reply, needsTrust } = await this.serve(request, waiting.signal);
    const isLate = waiting.signal.aborted;
    clearTimeout(timer);
    waiting.abort();

    if (call.stop?.aborted || this.#closing.signal.aborted) return { outcome: cancelled(call) };
    if (isLate) return { outcome: timedOut(call) };
    if (Buffer.byteLength(reply.body) > call.maxReplyBytes) return { outcome: tooLarge(call) };
    return { outcome: reply, ...(needsTrust && { needsTrust }) };
  }

  #toolOf(declared: AuthorFunction): ProjectTool {
    const { name, description, parameters, readOnly, file } = declared;
    return {
      name,
      description,
      parameters,
      isReadOnly: readOnly,
      file,
      run: async (given, running) => {
        if (!(await this.trust.isGiven())) throw new Untrusted(file);
        const input = await checkArguments(declared, given);
        return this.#lanes.run(String(this.#runs++ % LIMITS.functionsAtOnce), () =>
          runFunction(this.project, declared, input, this.limits, running),
        );
      },
    };
  }
}
