// Talking to the server. Its answer is one line of JSON, and then any file.

const NEWLINE = 10;

// Ask the server for a route, sending a state if there is one. `signal` can abort the request.
// The result has the answer's facts and its `file`, or else an `error`: a failed request does not throw.
export async function ask(route, state, signal) {
  const request = state ? { method: "POST", body: JSON.stringify(state), signal } : { signal };
  let bytes;
  try {
    const response = await fetch(route, request);
    if (!response.ok) return failure(`the server refused the request: ${await response.text()}`);
    bytes = new Uint8Array(await response.arrayBuffer());
  } catch {
    return failure("the server does not answer; is curves view still running?");
  }
  const end = bytes.indexOf(NEWLINE);
  return { ...JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))), file: new Blob([bytes.subarray(end + 1)]) };
}

// Make an error of the same form as the server's, which belongs to no line of the definition.
function failure(text) {
  return { error: { text, line: null } };
}
