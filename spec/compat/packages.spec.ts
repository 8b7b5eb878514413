import { expect } from 'chai';
import { describeBothEmitters, outputOf } from '../support';

const RESULTS = {
  express: 'mounted: true',
  ws: 'ping pong',
  commander: { verbose: true, port: 80 },
  'readable-stream': 'ABC',
};

describeBothEmitters('with events aliased', (EventEmitter, entry) => {
  for (const [name, result] of Object.entries(RESULTS)) {
    it(`${name} runs on it`, () => {
      const [isAliased, actual] = JSON.parse(
        outputOf([`${__dirname}/programs/packages.cjs`, entry, name]),
      );
      expect({ isAliased, actual }).to.eql({ isAliased: true, actual: result });
    });
  }
});
