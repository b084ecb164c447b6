import type { ScriptRequest } from '../engine/lua/messages.ts';
import { serveScript } from '../engine/lua/serve.ts';

const serve = serveScript((message) => postMessage(message));
addEventListener('message', ({ data }: MessageEvent<ScriptRequest>) => void serve(data));
