import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { CONTENT_POLICY } from '../../src/hosting/headers.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.md': 'text/plain',
  '.svg': 'image/svg+xml',
};

export interface StaticHost {
  readonly origin: string;
  /** The folder that is served under each path. */
  readonly folders: Record<string, string>;
  readonly requests: string[];
  /** What the page or a worker tried against the policy. */
  readonly violations: string[];
  /** Then it takes only reports of violations. */
  isDown: boolean;
  close(): void;
}

/** A host that neither isolates the page nor enforces a policy. It only asks to be told of violations. */
export async function staticHost(folders: Record<string, string>): Promise<StaticHost> {
  const server = createServer(async (request, response) => {
    const [path] = (request.url ?? '').split('?');
    if (path === '/violations') {
      const report = JSON.parse(await text(request))['csp-report'];
      host.violations.push(`${report['blocked-uri']} from ${report['document-uri']}`);
      return response.end();
    }
    if (host.isDown) return request.socket.destroy();
    host.requests.push(path);
    const [base] = Object.keys(folders)
      .filter((start) => path.startsWith(start))
      .sort((a, b) => b.length - a.length);
    const file = base && join(folders[base], path.slice(base.length) || 'index.html');
    const body = file && (await readFile(file).catch(() => undefined));
    if (!body) return response.writeHead(404).end();
    response.setHeader(
      'Content-Security-Policy-Report-Only',
      `${CONTENT_POLICY}; report-uri ${host.origin}/violations`,
    );
    return response.setHeader('Content-Type', TYPES[extname(file)]).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host: StaticHost = {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    folders,
    requests: [],
    violations: [],
    isDown: false,
    close: () => server.close().closeAllConnections(),
  };
  return host;
}
