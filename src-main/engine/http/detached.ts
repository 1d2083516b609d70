import type { Batch } from '#shared/documents/http';
import { inside } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import type { ValueMap } from '#shared/values/value';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import type { HttpCall, World } from '../world';
import { sendAndFollow } from './redirects';
import { renderLoop } from './render';
import { draftRequest, toHttpCall, type Call } from './request';

/** Requests are built within the turn, so that the trace has them. Only the sending outlasts it. */
export function fireAndForget(turn: Turn, call: Call, data: LazyMap): void {
  const { world } = turn;
  const batch = call.preRequest?.batchRequests;
  const requests = batch ? prepareBatch(turn, call, batch, data) : [prepare(turn, call, data)];
  world.detach(
    batch?.executeCallsSequentially
      ? sendInOrder(world, requests)
      : Promise.all(requests.map((request) => sendAndFollow(world, request))),
  );
}

function prepare(turn: Turn, call: Call, data: ValueMap): HttpCall {
  const request = toHttpCall(draftRequest(turn, call, data), call);
  turn.note({ kind: 'http-detached', source: call.source, request: request.shown });
  return request;
}

/** A fault ends the batch, but not the turn: the requests before it still go out. */
function prepareBatch(turn: Turn, call: Call, batch: Batch, data: LazyMap): HttpCall[] {
  const source = inside(call.source, 'preRequest', 'batchRequests');
  const alias = batch.iterationObjectName;
  const requests: HttpCall[] = [];
  try {
    // Each item becomes text first, as on the server, so its fields are out of reach.
    for (const [item = ''] of renderLoop(turn, batch, [`{${alias}}`], source, data)) {
      requests.push(prepare(turn, call, data.copy().set(alias, item)));
    }
  } catch (error) {
    if (!(error instanceof TurnFailure)) throw error;
    const message = `The batch stopped here, and the server would not say so. ${error.message}`;
    turn.warn(error.source ?? source, message);
  }
  return requests;
}

/** An error status does not stop the rest; a request that gets no reply does. */
async function sendInOrder(world: World, requests: readonly HttpCall[]): Promise<void> {
  for (const request of requests) {
    const { outcome } = await sendAndFollow(world, request);
    if (outcome.kind === 'failure') return;
  }
}
