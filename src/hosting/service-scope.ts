interface Extendable {
  waitUntil(work: Promise<unknown>): void;
}

interface FetchEvent {
  readonly request: Request;
  respondWith(response: Response | Promise<Response>): void;
}

/** The DOM's types leave out those of service workers. */
interface ServiceScope<Message> {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install', listener: (event: Extendable) => void): void;
  addEventListener(type: 'message', listener: (event: MessageEvent<Message> & Extendable) => void): void;
  addEventListener(type: 'fetch', listener: (event: FetchEvent) => void): void;
}

export function serviceScope<Message>(): ServiceScope<Message> {
  return globalThis as unknown as ServiceScope<Message>;
}
