import { ApiError, stream } from './api.js';

const RETRY_MS = 1000;
const HEARTBEAT_MS = 1900;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Keeps a view up to date from the activity stream. A view is { node, query(), show(live, changes) }: `query` gives
 * the stream's parameters, `live` has the latest of each part of the stream, and `changes` names the parts that are
 * new since the last call. It also has 'wake' if the page itself asked.
 */
export function follow(view, { onMessage, onError }) {
  const live = { statuses: new Map() };
  let changes = new Set();
  let connection = new AbortController();
  let isDrawing = false;
  let isStopped = false;

  function take(message) {
    Object.assign(live, message);
    message.symbols?.forEach((status) => live.statuses.set(status.symbol, status));
    Object.keys(message).forEach((part) => changes.add(part));
    onMessage(live);
    draw();
  }

  // Changes that come during a drawing are gathered into the next, so a slow screen skips states and never lags.
  async function draw() {
    if (isDrawing || !live.clock) {
      return;
    }
    isDrawing = true;
    try {
      while (changes.size > 0 && !isStopped) {
        await drawOnce();
      }
    } finally {
      isDrawing = false;
    }
  }

  async function drawOnce() {
    const drawn = changes;
    const began = performance.now();
    changes = new Set();
    try {
      await view.show(live, drawn);
      await pause(Math.min(RETRY_MS, performance.now() - began));
    } catch (error) {
      fail(error);
      changes = new Set([...drawn, ...changes]);
      await pause(RETRY_MS);
    }
  }

  function fail(error) {
    if (!(error instanceof ApiError)) {
      throw error;
    }
    if (!isStopped) {
      onError(error);
    }
  }

  async function listen(signal) {
    while (!signal.aborted) {
      try {
        for await (const message of stream('activity', { limit: 0, trades: 0, ...view.query?.() }, signal)) {
          signal.throwIfAborted();
          take(message);
        }
      } catch (error) {
        if (!signal.aborted) {
          fail(error);
          await pause(RETRY_MS);
        }
      }
    }
  }

  /** A hidden tab gives up its connection, since a browser has only six for all its tabs. */
  function reconnect() {
    connection.abort();
    connection = new AbortController();
    if (!isStopped && !document.hidden) {
      listen(connection.signal);
    }
  }

  function wake() {
    changes.add('wake');
    draw();
  }

  function stop() {
    isStopped = true;
    connection.abort();
  }

  reconnect();
  return { reconnect, wake, stop, clock: () => live.clock };
}

/** For what no stream carries, such as a logon: it is read again when the page asks, and at the stream's heartbeat. */
export function onHeartbeat(refresh) {
  let last = -Infinity;
  return async (live, changes) => {
    if (changes.has('wake') || performance.now() - last >= HEARTBEAT_MS) {
      last = performance.now();
      await refresh(live);
    }
  };
}
