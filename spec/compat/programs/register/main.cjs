const { required } = require('./requires.cjs');

import('./imports.mjs').then(({ imported }) => console.log(JSON.stringify({ required, imported })));
