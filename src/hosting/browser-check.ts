// Runs before the page's own scripts. It is built apart, as a classic script in old syntax, so that it also runs where
// they cannot: in an old browser, and from a file.

const ADVICE = 'Use Chrome or Edge 120, Firefox 125, Safari 17.4, or a later version.';
const WASM_ADVICE = 'A strict security mode, or a policy of your organisation, can also switch WebAssembly off.';

/** A module whose one function has a local of type v128. */
const SIMD_MODULE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];

function hasModuleWorkers(): boolean {
  let isAsked = false;
  const options = {
    get type(): never {
      isAsked = true;
      throw new Error('No worker is to be started.');
    },
  };
  passes(() => new Worker('', options));
  return isAsked;
}

const WASM_NEEDS: Record<string, () => unknown> = {
  'WebAssembly SIMD': () => WebAssembly.validate(new Uint8Array(SIMD_MODULE)),
  'shared memory for WebAssembly (threads)': () =>
    String(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer).includes('Shared') && Atomics,
};

const OTHER_NEEDS: Record<string, () => unknown> = {
  'module workers': hasModuleWorkers,
  // The newest that we use. Browsers that have them also read our syntax.
  'the JavaScript of 2024': () => [Map.groupBy, [].toSorted, structuredClone, BroadcastChannel].every(Boolean),
  'gzip compression': () => CompressionStream,
  'nested CSS and :has()': () => CSS.supports('selector(&:has(a))'),
  popovers: () => 'popover' in HTMLElement.prototype,
};

function passes(test: () => unknown): boolean {
  try {
    return Boolean(test());
  } catch {
    return false;
  }
}

function lacking(needs: Record<string, () => unknown>): string[] {
  return Object.keys(needs).filter((name) => !passes(needs[name]));
}

/** A heading and its paragraphs. */
function obstacle(): string[] | undefined {
  if (location.protocol === 'file:') {
    return [
      'Swarmscope needs a web server',
      'Browsers do not let a page that is opened as a file start its workers.',
      'Run “swarmscope” in a terminal and open the address that it prints, or put this folder on any web host. ' +
        'Your files stay on your computer either way.',
    ];
  }
  const wasm = typeof WebAssembly === 'object' ? lacking(WASM_NEEDS) : ['WebAssembly'];
  const all = wasm.concat(lacking(OTHER_NEEDS));
  if (all.length === 0) return undefined;
  const advice = wasm.length > 0 ? `${ADVICE} ${WASM_ADVICE}` : ADVICE;
  return ['Swarmscope cannot run in this browser', `It lacks ${all.join(', ')}.`, advice];
}

const texts = obstacle();
const notice = document.getElementById('start-notice');
if (texts && notice) {
  notice.textContent = '';
  notice.setAttribute('role', 'alert');
  texts.forEach((text, place) => {
    notice.appendChild(document.createElement(place === 0 ? 'h1' : 'p')).textContent = text;
  });
}

export {};
