import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of `lib` may import only from the folders before it, and none from `jit` or `interop`. */
const LAYERS = [
  'host',
  'core',
  'util',
  'engine',
  'features',
  'hooks',
  'plugins',
  'emitter',
  'lite',
];

const layerRules = LAYERS.map((layer, index) => ({
  files: [`lib/${layer}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          // Above the core, these are the engine's types. Lite has no engine.
          ...(layer === 'lite'
            ? []
            : [{ regex: '/core/', importNames: ['Table', 'Registry', 'RunStack'] }]),
          { regex: `(^|/)(${[...LAYERS.slice(index + 1), 'jit', 'interop'].join('|')})/` },
          { regex: '^node:' },
        ],
      },
    ],
  },
}));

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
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
