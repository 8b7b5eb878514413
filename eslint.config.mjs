import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of `lib` may import only from the folders before it, and none from `lite`, `jit` or `interop`. */
const LAYERS = ['host', 'core', 'util', 'engine', 'features', 'hooks', 'plugins', 'emitter'];

const folders = (names) => `(^|/)(${names.join('|')})/`;
const above = (layer) => LAYERS.slice(LAYERS.indexOf(layer) + 1);

function restrictImports(files, ...patterns) {
  const always = [{ regex: folders(['jit', 'interop']) }, { regex: '^node:' }];
  return {
    files,
    rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, ...always] }] },
  };
}

const layerRules = [
  ...LAYERS.map((layer) =>
    restrictImports(
      [`lib/${layer}/**/*.ts`],
      { regex: folders([...above(layer), 'lite']) },
      // Above the core, these are the engine's types.
      { regex: '/core/', importNames: ['Table', 'Registry', 'RunStack'] },
    ),
  ),
  // Lite runs on the core alone. Only its public types are built from those of the full emitter.
  restrictImports(['lib/lite/**/*.ts'], { regex: folders(above('core')) }),
  restrictImports(['lib/lite.ts', 'lib/lite/types.ts'], {
    regex: folders(above('core')),
    allowTypeImports: true,
  }),
];

export default defineConfig(
  { ignores: ['dist', '**/build'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
    },
  },
  {
    files: ['lib/**/*.{ts,cts,mts}'],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  ...layerRules,
  {
    files: ['lib/**/*.{ts,cts,mts}'],
    plugins: { 'import-x': importX },
    settings: {
      ...importX.flatConfigs.typescript.settings,
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: { 'import-x/no-cycle': 'error', '@typescript-eslint/consistent-type-imports': 'error' },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['spec/**/*.{ts,cjs,mjs}'],
    languageOptions: { globals: globals.mocha },
    // chai asserts through properties, and some tests are about what `require` returns.
    rules: {
      '@typescript-eslint/no-unused-expressions': 'off',
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
);
