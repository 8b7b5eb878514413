import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const mustNotImport = (...folders) => ({
  'no-restricted-imports': [
    'error',
    { patterns: [...folders.map((folder) => `**/${folder}/*`), 'node:*'] },
  ],
});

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
  // Imports point one way, from emitter to hooks to core to host, and never in a circle at run time.
  { files: ['lib/host/*.ts'], rules: mustNotImport('core', 'hooks', 'plugins', 'emitter', 'jit') },
  { files: ['lib/core/*.ts'], rules: mustNotImport('hooks', 'plugins', 'emitter', 'jit') },
  { files: ['lib/hooks/*.ts'], rules: mustNotImport('plugins', 'emitter') },
  { files: ['lib/plugins/*.ts'], rules: mustNotImport('emitter', 'jit') },
  { files: ['lib/emitter/**/*.ts'], rules: mustNotImport() },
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
