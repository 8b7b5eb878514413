// publint, strictly, but for one message that its command line cannot leave out.
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

// A bundler's `require` must get the class, which an ES module cannot give it. So under `module` it
// gets a small CommonJS wrapper, which loads the ES modules.
const isOfWrapper = ({ code, path }) =>
  code === 'EXPORTS_MODULE_SHOULD_BE_ESM' && path.includes('require');

const { messages, pkg } = await publint({ strict: true, level: 'warning' });
for (const message of messages.filter((each) => !isOfWrapper(each))) {
  console.error(formatMessage(message, pkg));
  process.exitCode = 1;
}
