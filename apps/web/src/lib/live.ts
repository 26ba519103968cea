/** Says that a record has changed. The record itself is read through the API. */
export interface LiveEvent {
  type: string;
  id: string;
  assetId: string | null;
}

/** Called with nothing after a break in the stream, when anything may have changed. */
type Listener = (event?: LiveEvent) => void;

const RETRY_MS = 5000;
const listeners = new Set<Listener>();
let source: EventSource | undefined;

const tell = (event?: LiveEvent): void => listeners.forEach((listener) => listener(event));

function disconnect(): void {
  source?.close();
  source = undefined;
}

// A browser allows six connections to a server, so tabs in the background give theirs up.
function update(): void {
  if (listeners.size === 0 || document.hidden) return disconnect();
  if (source) return;
  const opened = (source = new EventSource('/api/v1/events'));
  opened.addEventListener('ready', () => tell());
  opened.onmessage = ({ data }: MessageEvent<string>) => tell(JSON.parse(data) as LiveEvent);
  opened.onerror = () => {
    // The browser retries a dropped stream by itself, but not a refused one.
    if (opened.readyState !== EventSource.CLOSED) return;
    disconnect();
    tell();
    setTimeout(update, RETRY_MS);
  };
}

/** Follows the server's changes over one shared stream. Returns the way to stop. */
export function followChanges(listener: Listener): () => void {
  listeners.add(listener);
  update();
  return () => {
    listeners.delete(listener);
    // The next page is likely to want the stream too.
    setTimeout(update, RETRY_MS);
  };
}

document.addEventListener('visibilitychange', update);
