// Talking to the server. Its answer is one line of JSON, and then any bytes.

const NEWLINE = 10;

// Ask the server for a route, sending `body` if there is one. `signal` can abort the request.
// The result has the answer's facts and its `bytes`, or else an `error`: a failed request does not throw.
export async function ask(route, body, signal) {
  const request = body ? { method: "POST", body: JSON.stringify(body), signal } : { signal };
  let bytes;
  try {
    const response = await fetch(route, request);
    if (!response.ok) return failure(await response.text());
    bytes = new Uint8Array(await response.arrayBuffer());
  } catch {
    return failure("the server does not answer; is curves view still running?");
  }
  const end = bytes.indexOf(NEWLINE);
  return { ...JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))), bytes: bytes.subarray(end + 1) };
}

// Make an error of the same form as the server's, which belongs to no line of the definition.
function failure(text) {
  return { error: { text, line: null } };
}

// Make a function that asks for a route, and abandons what it asked before. An abandoned call gives null.
// With no `request` it only abandons.
export function latest(route) {
  let current = null;
  return async (request) => {
    current?.abort();
    const own = (current = new AbortController());
    const answer = request && (await ask(route, request, own.signal));
    return (!own.signal.aborted && answer) || null;
  };
}

// Make a function that runs `work` on what it is given, one at a time. Of those that wait, only the newest is run.
export function oneAtATime(work) {
  let waiting = null;
  let running = null;
  async function run() {
    while (waiting) {
      const [next] = waiting;
      waiting = null;
      await work(next);
    }
    running = null;
  }
  return (next) => {
    waiting = [next];
    return (running ??= run());
  };
}
