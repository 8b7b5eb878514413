// What an editor shows for the emitter's methods, asked of TypeScript's language service.
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { ROOT } from '../support';

const FILE = join(ROOT, 'editor.mts');
const textOf = (parts) => ts.displayPartsToString(parts);
const isExample = ({ name }) => name === 'example';

/** The arguments of a call of each method. */
const CALLS = {
  add: "'price', Math.round",
  clear: "'price', Math.round",
  dispatch: "'order', 1",
  trigger: "'price', 1",
  on: "'order', String",
  listeners: "'order'",
  listenerCount: "'order'",
};

for (const entry of ['hookrail', 'hookrail/lite']) {
  describe(`an editor, for the emitter of ${entry}`, () => {
    const source = `import { EventEmitter } from '${entry}';
      const shop = new EventEmitter<{ order: [id: number] }, { price: [amount: number] }>();
      ${Object.entries(CALLS).map(([name, args]) => `shop.${name}(${args}), shop.${name}( )`)}`;
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({
        strict: true,
        module: ts.ModuleKind.NodeNext,
        lib: ['lib.es2022.d.ts'],
        types: [],
      }),
      getScriptFileNames: () => [FILE],
      getScriptVersion: () => '1',
      getScriptSnapshot: (file) =>
        ts.ScriptSnapshot.fromString(file === FILE ? source : ts.sys.readFile(file)),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });

    for (const name of Object.keys(CALLS)) {
      it(`shows the real ${name} in the list of members, on hover and as a hint`, () => {
        const place = source.indexOf(`shop.${name}(`) + 'shop.'.length;
        const member = service.getCompletionEntryDetails(FILE, place, name, {});
        const hover = service.getQuickInfoAtPosition(FILE, place);
        const unfinished = source.indexOf(`shop.${name}( )`) + `shop.${name}(`.length;
        const { items, selectedItemIndex } = service.getSignatureHelpItems(FILE, unfinished);
        const hint = items[selectedItemIndex];
        const hinted = hint.parameters.map(({ displayParts }) => textOf(displayParts)).join();

        for (const shown of [textOf(member.displayParts), textOf(hover.displayParts), hinted]) {
          expect(shown)
            .to.match(/\bname: /)
            .and.not.match(/: never|args_\d/);
        }
        expect(hinted + textOf(hover.displayParts)).not.to.match(/Overrid/);
        for (const { documentation } of [member, hover, hint])
          expect(textOf(documentation)).to.match(/listener|filter/);
        if (entry === 'hookrail' && !name.startsWith('listener'))
          expect([member, hover, hint].map(({ tags }) => tags.some(isExample))).not.to.include(
            false,
          );
      });
    }
  });
}
