// The link to the instrument: a stream of server-sent events that reconnects by itself, and requests for changes.

/** Health comes every second, so this much silence means that the link is dead, whatever the socket says. */
const SILENCE_MS = 10_000;
const RETRY_MS = 2000;
const REQUEST_MS = 30_000;

/** Gives each message to the handler of its name, and tells `onLink` whether the instrument is within reach. */
export function listen(handlers, onLink) {
  let source;
  let timer;
  let bookmark = "";

  function close() {
    source?.close();
    clearTimeout(timer);
  }

  function fail() {
    close();
    onLink(false);
    timer = setTimeout(open, RETRY_MS);
  }

  function open() {
    close();
    const openedAt = performance.now();
    source = new EventSource(`api/live?after=${bookmark}`);
    timer = setTimeout(fail, SILENCE_MS);
    for (const [name, handle] of Object.entries(handlers)) {
      source.addEventListener(name, (message) => {
        clearTimeout(timer);
        timer = setTimeout(fail, SILENCE_MS);
        bookmark = message.lastEventId || bookmark;
        handle(JSON.parse(message.data));
      });
    }
    source.addEventListener("status", () => onLink(true));
    // The server ends every stream after a while. Only a stream that ends soon after it opened is a fault.
    source.onerror = () => (performance.now() - openedAt > RETRY_MS ? open() : fail());
  }

  // A hidden tab closes its stream, so that it costs the board and the link nothing.
  document.addEventListener("visibilitychange", () => (document.hidden ? close() : open()));
  open();
}

/** Asks for a change and gives the reply. If the change is not made, it throws an Error with the reason. */
export async function post(path, body, token) {
  if (/[^!-~]/.test(token)) throw new Error("that is not the token");
  const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
  let response;
  let reply;
  try {
    const signal = AbortSignal.timeout(REQUEST_MS);
    response = await fetch(path, { method: "POST", headers, body: JSON.stringify(body), signal });
    reply = await response.json();
  } catch {
    throw new Error("the instrument did not answer");
  }
  if (!response.ok) throw new Error(response.status === 401 && !token ? "enter the token first" : reply.error);
  return reply;
}
