const PATIENCE_MS = 20000;

/** A refusal, with the node's own words. Its status is 0 if no answer came. */
export class ApiError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  get isOutage() {
    return this.status === 0 || this.status === 503;
  }
}

// Kept for this tab alone, and sent only in a header.
export const token = {
  get: () => sessionStorage.getItem('token'),
  set: (value) => (value ? sessionStorage.setItem('token', value) : sessionStorage.removeItem('token')),
};

async function call(path, options = {}) {
  const headers = { ...options.headers, ...(token.get() && { Authorization: `Bearer ${token.get()}` }) };
  let response, body;
  try {
    response = await fetch(`v1/${path}`, { ...options, headers, signal: AbortSignal.timeout(PATIENCE_MS) });
    body = await response.json();
  } catch {
    throw new ApiError(0, 'The node does not answer.');
  }
  if (!response.ok) {
    throw new ApiError(response.status, body.detail ?? response.statusText);
  }
  return { body, headers: response.headers };
}

export function getWithHeaders(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return call(`${path}?${new URLSearchParams(given)}`);
}

export const get = async (path, query) => (await getWithHeaders(path, query)).body;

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
