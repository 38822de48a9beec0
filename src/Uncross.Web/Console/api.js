const PATIENCE_MS = 20000;

/** A refusal, with the node's own words. Its status is 0 if no answer came. */
export class ApiError extends Error {
  constructor(status, message, fields = []) {
    super(message);
    this.status = status;
    this.fields = fields;
  }

  get isOutage() {
    return this.status === 0 || this.status === 503;
  }

  get mayPass() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

// Kept for this tab alone, and sent only in a header.
export const token = {
  get: () => sessionStorage.getItem('token'),
  set: (value) => (value ? sessionStorage.setItem('token', value) : sessionStorage.removeItem('token')),
};

const noAnswer = () => new ApiError(0, 'The node does not answer.');

/** The browser's own errors say nothing that a person could use. */
const answered = (promise) =>
  promise.catch(() => {
    throw noAnswer();
  });

function address(path, query) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return `${path}?${new URLSearchParams(given)}`;
}

async function request(path, options) {
  const headers = { ...options.headers, ...(token.get() && { Authorization: `Bearer ${token.get()}` }) };
  const response = await answered(fetch(`v1/${path}`, { ...options, headers }));
  if (!response.ok) {
    const problem = await answered(response.json());
    throw new ApiError(response.status, problem.detail ?? response.statusText, problem.errors);
  }
  return response;
}

async function call(path, options = {}) {
  const response = await request(path, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });
  return { body: await answered(response.json()), headers: response.headers };
}

/** A live stream's messages. It never ends but by throwing. An EventSource could not send the token. */
export async function* stream(path, query, stop) {
  const silence = new AbortController();
  const watchForSilence = () => setTimeout(() => silence.abort(), PATIENCE_MS);
  let watchdog = watchForSilence();
  try {
    const signal = AbortSignal.any([stop, silence.signal]);
    const response = await request(address(path, query), { headers: { Accept: 'text/event-stream' }, signal });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = '';
    for (;;) {
      const { done, value } = await answered(reader.read());
      if (done) {
        throw noAnswer();
      }
      clearTimeout(watchdog);
      watchdog = watchForSilence();
      const lines = (unfinished + value).split('\n');
      unfinished = lines.pop();
      yield* lines.filter((line) => line.startsWith('data:')).map((line) => JSON.parse(line.slice('data:'.length)));
    }
  } finally {
    clearTimeout(watchdog);
    silence.abort();
  }
}

/** One page of a long answer, and the number of items on all its pages. */
export async function getPage(path, query = {}) {
  const { body, headers } = await call(address(path, query));
  return { items: body, total: Number(headers.get('X-Total-Count')) };
}

export const get = async (path, query = {}) => (await call(address(path, query))).body;

export const ofSymbol = (symbol, route, query) => get(`symbols/${encodeURIComponent(symbol)}${route}`, query);

export const post = async (path, body, headers) =>
  (
    await call(path, {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'Content-Type': 'application/json', ...headers },
    })
  ).body;

export const newId = (bytes) =>
  [...crypto.getRandomValues(new Uint8Array(bytes))].map((byte) => byte.toString(16).padStart(2, '0')).join('');

/** A command whose answer is lost is sent once more under the same key, so it is never applied twice. */
export async function send(command) {
  const key = { 'Idempotency-Key': newId(16) };
  try {
    return await post('commands', command, key);
  } catch (error) {
    if (error.isOutage) {
      return post('commands', command, key);
    }
    throw error;
  }
}
