// `spec/tools/vue.check.ts` has real components.
import { reactive } from '@vue/reactivity';
import { expect } from 'chai';
import { Hooks, Plugins } from 'hookrail';
import { fail, thrownBy, warningsOf } from '../support';

for (const [title, wrap] of Object.entries({
  reactive,
  Proxy: (target) => new Proxy(target, {}),
})) {
  describe(`behind ${title}`, () => {
    it('a Hooks and its scopes refuse an undeclared name', () => {
      const hooks = wrap(new Hooks({ declaredOnly: true }));
      for (const adder of [hooks, hooks.scope()])
        expect(thrownBy(() => adder.addAction('a', String)).code).to.equal('ERR_HOOK_UNKNOWN');
    });

    it('a Plugins knows its plugins, and starts them again after a reset', async () => {
      const hooks = wrap(new Hooks());
      const plugin = { name: 'a', setup: (scope) => scope.addFilter('a', () => 'on') };
      const plugins = wrap(new Plugins(hooks)).register(plugin).register(plugin);
      await plugins.activate('a');
      hooks.reset();
      await plugins.activate('a');
      expect([hooks.applyFilters('a'), plugins.get('a') === plugin]).to.eql(['on', true]);
    });
  });
}

describe('a Proxy that refuses every read', () => {
  const strict = new Proxy({}, { get: fail('read') });

  it('can be an owner that is warned', () => {
    const hooks = new Hooks();
    hooks.defineAction('old', { deprecated: true });
    const [{ message }] = warningsOf(() => hooks.scope(strict).addAction('old', String));
    expect(message).to.include('(owner an object)');
  });

  it("gets lite's own error as a context", () => {
    const emitter = new (require('hookrail/lite'))();
    expect(thrownBy(() => emitter.on('a', String, strict)).code).to.equal('ERR_INVALID_ARG_TYPE');
  });
});
