// Compares the public API with spec/package/hookrail.api.md. With --update, rewrites that report.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

// API Extractor takes one entry point, so this one has them all as namespaces.
const entries = ['index', 'node', 'lite', 'global', 'jit', 'types'].map(
  (name) => `import * as ${name}Entry from '../../dist/cjs/${name}.js'; export { ${name}Entry };\n`,
);
mkdirSync('build/api', { recursive: true });
writeFileSync('build/api/entries.d.ts', entries.join(''));

const config = ExtractorConfig.prepare({
  packageJsonFullPath: resolve('package.json'),
  configObject: {
    projectFolder: resolve('.'),
    mainEntryPointFilePath: 'build/api/entries.d.ts',
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: { compilerOptions: { module: 'node16', lib: ['esnext'], types: [] } },
    },
    apiReport: {
      enabled: true,
      reportFileName: 'hookrail',
      reportFolder: 'spec/package',
      reportTempFolder: 'build/api',
      // Types that are reachable but not exported can break a caller too.
      includeForgottenExports: true,
    },
    messages: { extractorMessageReporting: { default: { logLevel: 'none' } } },
  },
});
const { succeeded } = Extractor.invoke(config, { localBuild: process.argv.includes('--update') });
process.exitCode = succeeded ? 0 : 1;
