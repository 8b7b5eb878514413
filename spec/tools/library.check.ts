// A library that is built with `declaration: true` on the packed package, and a consumer of that library.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { compile } from '../support/compile';
import { consumers } from '../support/consumers';
import { recipe } from './manual';
import { COMPILERS, createProject, PROJECT, tsc } from './project';

const read = (name) => readFileSync(join(__dirname, `library/${name}.ts`), 'utf8');
const OUTPUT = 'node_modules/library';

const SETUPS = [
  ...Object.keys(COMPILERS).flatMap((compiler) => [
    { compiler, type: 'module' },
    { compiler, type: 'commonjs' },
  ]),
  { compiler: '5.2', type: 'commonjs', module: 'commonjs', esModuleInterop: true },
  { compiler: '7', type: 'module', module: 'preserve', moduleResolution: 'bundler' },
];

describe("a library's declarations", () => {
  for (const { compiler, type, ...options } of SETUPS) {
    const title = `on TypeScript ${compiler}, as ${type}, with ${options.module ?? 'nodenext'}`;
    it(`name only entry points and serve a plugin, ${title}`, () => {
      const parts = ['main', 'lite', 'node', 'global'];
      createProject({
        ...consumers('ts', []),
        ...Object.fromEntries([...parts, 'plugin'].map((name) => [`${name}.ts`, read(name)])),
        'package.json': JSON.stringify({ type }),
        [`${OUTPUT}/package.json`]: JSON.stringify({ type, types: 'main.d.ts' }),
      });
      const build = { ...options, declaration: true, emitDeclarationOnly: true, outDir: OUTPUT };
      // One at a time, so that none finds its names through another's imports.
      for (const part of parts) tsc(compiler, undefined, [`${part}.ts`], build);

      const files = readdirSync(join(PROJECT, OUTPUT)).filter((file) => file.endsWith('.d.ts'));
      expect(files).to.have.length(parts.length);
      for (const file of files) {
        const text = readFileSync(join(PROJECT, OUTPUT, file), 'utf8');
        for (const [, id] of text.matchAll(/(?:import\(|from |path=)["'](.*?)["']/g))
          expect(id).to.match(/^hookrail(\/(lite|node|global|types))?$/);
      }
      const all = ['plugin.ts', ...files.map((file) => `${OUTPUT}/${file}`)];
      expect(tsc(compiler, undefined, all, { ...options, noEmit: true })).to.equal('');
    });
  }

  it("let the manual's plugin add a hook to the manual's host", () => {
    createProject({
      'shop.ts': recipe('shop', 'typescript'),
      'tax.ts': recipe('shop-tax', 'typescript'),
      'node_modules/shop/package.json': '{ "types": "shop.d.ts" }',
    });
    tsc(6, undefined, ['shop.ts'], { declaration: true, outDir: 'node_modules/shop' });
    expect(tsc(6, undefined, ['tax.ts'])).to.equal('');
  });
});

describe('hookrail/types', () => {
  it('exports each type that the API leads to', () => {
    const entries = ['', '/node', '/lite', '/global', '/types'];
    const source = entries.map((entry, index) => `import * as e${index} from 'hookrail${entry}';`);
    const { program } = compile({ 'all.mts': source.join('') }, { types: [] });
    const checker = program.getTypeChecker();
    const resolved = (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const modules = program
      .getSourceFiles()
      .find(({ fileName }) => fileName.endsWith('all.mts'))
      .statements.map((line) => checker.getSymbolAtLocation(line.moduleSpecifier))
      .map((module) => checker.getExportsOfModule(module).map(resolved));

    const reached = new Set(modules.flat());
    const needingNames = [];
    for (const symbol of reached) {
      for (const node of symbol.declarations ?? []) {
        if (!node.getSourceFile().fileName.includes('/dist/') || ts.isSourceFile(node)) continue;
        if (symbol.flags & ts.SymbolFlags.Type && ts.isSourceFile(node.parent))
          needingNames.push(symbol);
        (function visit(child) {
          const used = ts.isIdentifier(child) && checker.getSymbolAtLocation(child);
          if (used) reached.add(resolved(used));
          ts.forEachChild(child, visit);
        })(node);
      }
    }
    const missing = needingNames.filter((symbol) => !modules.at(-1).includes(symbol));
    expect(needingNames.length).to.be.above(60);
    // These aliases are what users write. The compiler infers the types that they stand for.
    expect([...new Set(missing.map(({ name }) => name))]).to.have.members([
      'EventEmitter',
      'EventEmitterAsyncResource',
    ]);
  });
});
