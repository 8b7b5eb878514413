import { imported } from './imports.mjs';
import { required } from './requires.cjs';

console.log(JSON.stringify({ required, imported }));
