import { isControlled } from '../hosting/control.ts';

/** One for each script, and never revoked: some browsers read a blob only after the worker has been made. */
const addresses = new Map<string, string>();

/**
 * A worker takes its content security policy from its own response, and a static host may send none. Our service
 * worker adds it. Without that, the worker starts from a blob, which inherits the policy of whoever made it.
 */
export function startWorker(script: string, name: string): Worker {
  const options = { type: 'module', name } as const;
  const isBare = 'document' in globalThis ? !isControlled() : location.protocol === 'blob:';
  if (!isBare || import.meta.env.DEV) return new Worker(script, options);
  const source = `import ${JSON.stringify(script)};`;
  const address = addresses.get(source) ?? URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  addresses.set(source, address);
  return new Worker(address, options);
}
