import type { Options } from 'tsup';

/**
 * esbuild turns a module's `const` into `var`, which V8 must load and check on every use. Turning the constants
 * back lets it fold them, which makes a calculation about a tenth faster.
 */
export const keepConstants: NonNullable<Options['plugins']>[number] = {
  name: 'keep-constants',
  renderChunk: (code) => ({ code: code.replace(/^var (?=[A-Z][A-Z\d_]* = )/gm, 'const ') }),
};

/** Dependencies that CJS cannot require everywhere, and so are bundled. */
export const esmOnly = ['strip-ansi'];

/** How every package is built: ESM, CJS and types for both. */
export const packageBuild: Options = {
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  clean: true,
  plugins: [keepConstants],
};
