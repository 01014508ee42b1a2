import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import katex from 'katex';
import { defineConfig, type Plugin } from 'vite';
import { FORMULAS } from './web/lessons/formulas.js';

const read = (path: string): Buffer => readFileSync(new URL(path, import.meta.url));

/** Modules whose content is made at build time; web/virtual.d.ts declares them. */
function virtualModules(): Plugin {
  const modules: Record<string, () => unknown> = {
    'virtual:core': () => gzipSync(read('dist/core/creditcycle.wasm'), { level: 9 }).toString('base64'),
    'virtual:formulas': () =>
      Object.fromEntries(
        Object.entries(FORMULAS).map(([name, tex]) => [name, katex.renderToString(tex, { output: 'mathml', displayMode: true })]),
      ),
    'virtual:notices': () => `${read('LICENSE').toString()}\n${read('THIRD_PARTY_NOTICES.md').toString()}`,
  };
  return {
    name: 'virtual-modules',
    resolveId: (id) => (id in modules ? `\0${id}` : undefined),
    load(id) {
      const make = modules[id.slice(1)];
      return make && `export default ${JSON.stringify(make())};`;
    },
  };
}

/** The loader is handed the compiled core, so the file that it names must not be bundled. */
function withoutWasmFile(): Plugin {
  return {
    name: 'without-wasm-file',
    enforce: 'pre',
    transform: (code, id) => (id.endsWith('core/creditcycle.js') ? code.replaceAll('import.meta.url', "''") : undefined),
  };
}

/** Folds the script and the styles into index.html, under a policy that allows that script and no request. */
function singleFile(): Plugin {
  return {
    name: 'single-file',
    enforce: 'post',
    generateBundle(_, bundle) {
      let script = '';
      let styles = '';
      for (const [name, output] of Object.entries(bundle)) {
        if (name === 'index.html') continue;
        if (output.type === 'chunk') script += output.code.replace(/<(\/script|!--)/gi, '\\x3C$1');
        else if (name.endsWith('.css')) styles += output.source.toString();
        else this.error(`${name} would be a second file.`);
        delete bundle[name];
      }
      const policy = [
        "default-src 'none'",
        `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'wasm-unsafe-eval'`,
        'worker-src blob:',
        "style-src 'unsafe-inline'",
        'img-src data: blob:',
        "base-uri 'none'",
        "form-action 'none'",
      ].join('; ');
      const page = bundle['index.html'];
      if (page?.type !== 'asset') return this.error('There is no index.html.');
      page.source = page.source
        .toString()
        .replace(/<script type="module".*?<\/script>|<link rel="stylesheet".*?>/g, '')
        .replace('<title>', () => `<meta http-equiv="Content-Security-Policy" content="${policy}" /><title>`)
        .replace('</head>', () => `<style>${styles}</style></head>`)
        .replace('</body>', () => `<script type="module">${script}</script></body>`);
    },
  };
}

export default defineConfig({
  root: 'web',
  plugins: [virtualModules(), singleFile()],
  // A module worker would fail when the page is opened from disk.
  worker: { format: 'iife', plugins: () => [withoutWasmFile()] },
  build: {
    outDir: '../dist',
    emptyOutDir: false,
    cssCodeSplit: false,
    modulePreload: false,
    chunkSizeWarningLimit: 1500,
  },
});
