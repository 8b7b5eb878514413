import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Linter } from 'eslint';
import { Hooks } from 'hookrail';
import ts from 'typescript';
import typescriptEslint from 'typescript-eslint';
import { ROOT } from '../support';
import { compile } from '../support/compile';
import { consumers, PORTABLE } from '../support/consumers';

/** Compiler options with neither Node's types nor the DOM's. */
const BARE = { types: [], lib: ['lib.es2022.d.ts'] };

describe('the declarations', () => {
  for (const [format, extension] of [
    ['ESM', 'mts'],
    ['CommonJS', 'cts'],
  ]) {
    it(`serve typed maps and code written for Node, as ${format}`, () => {
      const files = consumers(extension, [...PORTABLE, 'from-node', 'to-node', 'to-typed-node']);
      expect(compile(files).errors).to.equal('');
    });

    it(`need neither @types/node nor the DOM's, as ${format}`, () => {
      const { errors, program } = compile(consumers(extension, PORTABLE), BARE);
      expect(errors).to.equal('');
      expect(program.getSourceFiles().filter(({ fileName }) => fileName.includes('@types'))).to.be
        .empty;
    });
  }

  it("serve a bundler's resolution, and import = require", () => {
    const bundler = {
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    const required = `import Emitter = require('hookrail');
      export class Shop extends Emitter<{ a: [] }> { hooks: Emitter.Hooks = new Emitter.Hooks() }
      import NodeBased = require('hookrail/node');
      export const bases: [Emitter.ListenersOnly, NodeBased.ListenersOnly] = [Emitter, NodeBased];
      import Lite = require('hookrail/lite');
      export const small: [Lite<{ a: [] }>, Lite.EventEmitter, Lite.default] = [new Lite(), new Lite.EventEmitter(), new Lite.default()];
      import * as lite from 'hookrail/lite';
      export const named: lite.default = new lite.EventEmitter().on('a', () => lite.stop());
      export type Named = [Emitter.ActionSettings, Emitter.FilterSettings<'a'>, Emitter.Call, Emitter.ErrorCode, Emitter.HookrailError, Emitter.PluginsOptions, Emitter.PluginStatus];
      export const remove: Emitter.Remover = new Shop().hooks.addAction('a', () => {});`;
    expect(
      compile({ ...consumers('mts', ['typed']), 'required.cts': required }, bundler).errors,
    ).to.equal('');
  });

  it('list the valid names in the error for a misspelt one', () => {
    const calls = [
      "emitter.on('opne', () => {})",
      "emitter.off('opne')",
      "emitter.emit('opne', 1)",
      "emitter.dispatch('opne', 1)",
      "emitter.listenerCount('opne')",
      "emitter.add('opne', () => 1)",
      "emitter.trigger('opne', 1)",
      "emitter.clear('opne', 'id')",
      "hooks.addAction('opne', () => {})",
      "hooks.addFilter('opne', () => 1)",
      "hooks.removeAction('opne', 'id')",
      "hooks.doAction('opne', 1)",
      "hooks.applyFilters('opne', 1)",
      "scope.addAction('opne', () => {})",
      "scope.addFilter('opne', () => 1)",
      "scope.hooks.doAction('opne', 1)",
    ];
    const source = `import { EventEmitter, Hooks, type Scope } from 'hookrail';
      interface Door { open: [width: number]; shut: [force: number] }
      declare const emitter: EventEmitter<Door, Door>, hooks: Hooks<Door, Door>, scope: Scope<Door, Door>;
      ${calls.join(';')}`;
    const { errors } = compile({ 'misspelt.mts': source }, BARE);
    const messages = errors.split(/^(?=misspelt)/m);
    expect(messages).to.have.length(calls.length);
    messages.forEach((message, index) => {
      const expected = /'"opne"' is not assignable to parameter of type (.*)/.exec(message)?.[1];
      expect(expected, calls[index]).to.include('"open"').and.include('"shut"');
      if (/^emitter\.(emit|dispatch|add|trigger|clear)|^hooks/.test(calls[index]))
        expect(message).not.to.include('No overload');
    });
  });

  it('report a mistake in a run on scope.hooks as they do on hooks', () => {
    const methods = Object.getOwnPropertyNames(Hooks.prototype).filter((name) =>
      /^(doAction|applyFilters|collect|first|explain)/.test(name),
    );
    const lists = [
      '',
      '{}',
      "'opne'",
      "'opne', 1",
      "'open'",
      "'open', 'id'",
      "'open', ['wide']",
      "'open', 'id', 'first'",
      "'open', 1, 2, 3, 4",
    ];
    const calls = methods.flatMap((method) => lists.map((list) => `hooks.${method}(${list});`));
    const errorsOn = (type) => {
      const source = `import type { Hooks, Scope } from 'hookrail';
        interface Door { open: [width: number]; shut: [force: number] }
        declare const hooks: ${type};\n${calls.join('\n')}`;
      const { program } = compile({ 'mistakes.mts': source }, BARE);
      const file = program.getSourceFile(join(ROOT, 'mistakes.mts'));
      return program.getSemanticDiagnostics(file).map(({ start, messageText }) => ({
        call: calls[file.getLineAndCharacterOfPosition(start).line - 3],
        message: ts.flattenDiagnosticMessageText(messageText, ' '),
      }));
    };
    const expected = errorsOn('Hooks<Door, Door>');
    const actual = errorsOn("Scope<Door, Door>['hooks']");
    expect(expected.length).to.be.above(90);
    // For a wrong count, these two methods get other words for the same thing.
    const isExact = ({ call }) => !/RefArray\((?!'\w+', [^,]+\))/.test(call);
    expect(actual.filter(isExact)).to.eql(expected.filter(isExact));
    expect(actual.map(({ call }) => call)).to.eql(expected.map(({ call }) => call));
    expect(actual.filter(({ message }) => /'this'|'never'/.test(message))).to.eql(
      expected.filter(({ message }) => /'this'|'never'/.test(message)),
    );
  });

  // This is not among the consumers, since TypeScript 5.2 refuses it.
  it('take a Hooks with generic maps for scope.hooks', () => {
    const source = `import type { Hooks, Scope } from 'hookrail';
      export const rehost = <A, F>(hooks: Hooks<A, F>): Scope<A, F>['hooks'] => hooks;`;
    const { program } = compile({ 'rehost.mts': source }, BARE);
    const file = program.getSourceFile(join(ROOT, 'rehost.mts'));
    expect(program.getSemanticDiagnostics(file).map(({ code }) => code)).to.eql([]);
  });

  it("let typescript-eslint's unbound-method pass a destructured scope", () => {
    const source = `import { Hooks, type Plugin } from 'hookrail';
      export const { addAction, addFilter, defer, dispose, hooks, signal } = new Hooks().scope();
      export const plugin: Plugin = { name: 'seo', setup: ({ defer, dispose }) => defer(dispose) };
      export const { doAction } = new Hooks();`;
    const { program } = compile({ 'unbound.mts': source }, BARE);
    const config = {
      files: ['*.mts'],
      languageOptions: { parser: typescriptEslint.parser, parserOptions: { programs: [program] } },
      plugins: { typescript: typescriptEslint.plugin },
      rules: { 'typescript/unbound-method': 'error' },
    };
    const reports = new Linter({ cwd: ROOT }).verify(source, config, join(ROOT, 'unbound.mts'));
    // `doAction` does need its object.
    expect(reports.map(({ line, ruleId }) => [line, ruleId])).to.eql([
      [4, 'typescript/unbound-method'],
    ]);
  });

  it('have the codes of the manual in ErrorCode, and no other', () => {
    const source = "export type { ErrorCode } from 'hookrail';";
    const { program } = compile({ 'codes.mts': source }, BARE);
    const checker = program.getTypeChecker();
    const file = checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, 'codes.mts')));
    const { types } = checker.getDeclaredTypeOfSymbol(checker.getExportsOfModule(file)[0]);
    const documented = readFileSync(join(ROOT, 'docs/errors.md'), 'utf8').match(
      /(?<=^### `)[A-Z_]+(?=`)/gm,
    );
    expect(types.map(({ value }) => value)).to.have.members(documented);
  });

  it('have a doc comment on every export and every public member', () => {
    const entries = ['hookrail', 'hookrail/node', 'hookrail/global', 'hookrail/jit'];
    const { program } = compile({
      'all.mts': entries.map((entry) => `import '${entry}';`).join(''),
    });
    const checker = program.getTypeChecker();
    const isOurs = (symbol) =>
      symbol.declarations?.some((node) => node.getSourceFile().fileName.includes('/dist/'));
    const isPrivate = (symbol) =>
      ts.getCombinedModifierFlags(symbol.declarations[0]) & ts.ModifierFlags.Private;

    const symbols = program
      .getSourceFiles()
      .filter(({ fileName }) => fileName.endsWith('.d.mts'))
      .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)))
      .filter(({ name }) => name !== 'default')
      .map((symbol) =>
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      )
      .flatMap((symbol) => [
        symbol,
        ...checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
        ...checker.getTypeOfSymbol(symbol).getProperties(),
      ])
      .filter((symbol) => isOurs(symbol) && !isPrivate(symbol));
    expect(symbols.length).to.be.above(150);
    expect(
      symbols
        .filter((symbol) => symbol.getDocumentationComment(checker).length === 0)
        .map(({ name }) => name),
    ).to.eql([]);
  });
});
