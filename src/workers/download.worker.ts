// A service worker that answers a made-up address with a stream, which the browser saves like any download.
// Its scope holds only those addresses, so it never sees the page's own requests, and it stores nothing.
// It is apart from the offline worker, which each release replaces, so that an update cuts no download short.
import { serviceScope } from '../hosting/service-scope.ts';
import type { Demand, DownloadOrder, Supply } from './download-messages.ts';

const CHUNKS_AHEAD = 8;

function streamFrom(feed: MessagePort): ReadableStream<Uint8Array> {
  const send = (demand: Demand): void => feed.postMessage(demand);
  let asked = 0;
  const source: UnderlyingDefaultSource<Uint8Array> = {
    start(controller): void {
      feed.onmessage = ({ data }: MessageEvent<Supply>): void => {
        asked--;
        if (data === 'end') controller.close();
        else if (data === 'failed') controller.error(new Error('The file was not written to its end.'));
        else controller.enqueue(new Uint8Array(data));
      };
    },
    pull({ desiredSize }): void {
      for (; asked < (desiredSize ?? 0); asked++) send('more');
    },
    cancel: () => send('cancel'),
  };
  return new ReadableStream(source, { highWaterMark: CHUNKS_AHEAD });
}

function responseOf({ fileName }: DownloadOrder, feed: MessagePort): Response {
  const name = encodeURIComponent(fileName).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return new Response(streamFrom(feed), {
    headers: {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
      'X-Content-Type-Options': 'nosniff',
      // A frame of a cross-origin isolated page needs this.
      'Cross-Origin-Embedder-Policy': 'require-corp',
    },
  });
}

const scope = serviceScope<DownloadOrder | undefined>();
const answers = new Map<string, () => Response>();

scope.addEventListener('install', () => void scope.skipWaiting());

scope.addEventListener('message', ({ data: order, ports: [feed, page] }) => {
  if (!order) return;
  answers.set(order.url, () => {
    page.postMessage('started');
    return responseOf(order, feed);
  });
  page.postMessage('ready');
});

scope.addEventListener('fetch', (event) => {
  const answer = answers.get(event.request.url);
  answers.delete(event.request.url);
  event.respondWith(answer?.() ?? new Response(null, { status: 204 }));
});
