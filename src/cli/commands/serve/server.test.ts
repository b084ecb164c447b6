import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../testing/scratch.ts';
import { servePage } from './server.ts';

async function servedPage() {
  const path = scratchFolder({ 'beside.txt': 'not part of the page' });
  mkdirSync(path('web/assets'), { recursive: true });
  writeFileSync(path('web/index.html'), '<p>page');
  writeFileSync(path('web/assets/a b.js'), 'script');
  const server = await servePage(path('web'), 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  // Not `fetch`, which would tidy the path before sending it.
  const ask = async (path, method = 'GET', headers = {}) => {
    const [response] = await once(request({ host: address, port, path, method, headers }).end(), 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  return { address, ask, path };
}

test('the page is served on loopback, cross-origin isolated and under its policy', async () => {
  const { address, ask } = await servedPage();
  expect(address).toBe('127.0.0.1');
  const headers = {
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
    'content-security-policy': expect.stringContaining("default-src 'self';"),
  };
  expect(await ask('/?example=1')).toMatchObject({ status: 200, body: '<p>page', headers });
  expect(await ask('/assets/a%20b.js')).toMatchObject({
    body: 'script',
    headers: { ...headers, 'content-type': 'text/javascript; charset=utf-8' },
  });
});

test('nothing but the files of the page is served', async () => {
  const { ask, path } = await servedPage();
  symlinkSync(path('beside.txt'), path('web/link.txt'));
  symlinkSync(path(), path('web/assets/up'));
  const ups = ['..', '%2e%2e', '%252e%252e', 'assets/../..', 'assets/up'].map((up) => `/${up}/beside.txt`);
  const others = ['/..%2fbeside.txt', '/..\\beside.txt', `/${path('beside.txt')}`, '/link.txt', '/index.html%00'];
  for (const address of [...ups, ...others, '/assets', '/assets/', '/index.html/x', '/%'])
    expect((await ask(address)).status, address).toBe(404);
  for (const method of ['POST', 'PUT', 'DELETE', 'OPTIONS', 'TRACE']) expect((await ask('/', method)).status).toBe(405);
  expect(await ask('/', 'HEAD')).toMatchObject({ status: 200, body: '', headers: { 'content-length': '7' } });
});

test("it answers only to this computer's own names", async () => {
  const { ask } = await servedPage();
  const statusAs = async (host) => (await ask('/', 'GET', { host })).status;
  for (const host of ['localhost:8000', '127.0.0.1', '[::1]:80']) expect(await statusAs(host)).toBe(200);
  for (const host of ['site.example', 'localhost.example', '127.0.0.1.example:80'])
    expect(await statusAs(host)).toBe(403);
});

test('a page that is built again is served without a restart', async () => {
  const { ask, path } = await servedPage();
  writeFileSync(path('web/assets/new.js'), 'new');
  expect((await ask('/assets/new.js')).body).toBe('new');
});

test('without a built page, it says how to build one', async () => {
  await expect(servePage(scratchFolder()(), 0)).rejects.toThrow('npm run build');
});
