import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const mustNotImport = (...folders) => ({
  'no-restricted-imports': [
    'error',
    { patterns: [...folders.map((folder) => `../${folder}/*`), 'node:*'] },
  ],
});

export default defineConfig(
  { ignores: ['dist', 'build'] },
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
  // Imports point one way: emitter to hooks to core.
  { files: ['lib/core/*.ts'], rules: mustNotImport('hooks', 'emitter') },
  { files: ['lib/hooks/*.ts'], rules: mustNotImport('emitter') },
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
