// Patterns: names that stand for many. `sources.ts` joins their callbacks to the runs of those.
import { matchers, type Matcher } from '../../engine/special-names.js';
import { ofType } from '../../util/checks.js';
import { enableSources } from '../sources.js';

// On loading, because the patterns may come from an older install, which cannot do this for us.
enableSources();

declare const TEXT: unique symbol;

/** A name that stands for every string name that its text matches. */
export type Pattern<Text extends string = string> = symbol & { readonly [TEXT]: Text };

/** The names of a map that a pattern's text matches. */
export type Matching<Map, Text extends string, Name = keyof Map> = Name extends string
  ? string extends Text
    ? Name
    : Matches<Name, Text> extends true
      ? Name
      : never
  : never;

export type Matches<Name extends string, Text extends string> = Text extends `**${infer Rest}`
  ? MatchesLater<Name, Rest, never>
  : Text extends `*${infer Rest}`
    ? MatchesLater<Name, Rest, '.' | ':' | '/'>
    : Text extends `${infer First}${infer Rest}`
      ? Name extends `${First}${infer Left}`
        ? Matches<Left, Rest>
        : false
      : Name extends ''
        ? true
        : false;

export type MatchesLater<Name extends string, Text extends string, Separator> = Text extends ''
  ? Name extends `${string}${Separator & string}${string}`
    ? false
    : true
  : Matches<Name, Text> extends true
    ? true
    : Name extends `${infer First}${infer Left}`
      ? First extends Separator
        ? false
        : MatchesLater<Left, Text, Separator>
      : false;

/**
 * A name for all names that match: `*` is any characters but `.`, `:` and `/`, and `**` is any.
 *
 * @example
 * const shop = new EventEmitter();
 * shop.on(pattern('order.*'), (name) => console.log(name));
 * shop.emit('order.paid'); // => order.paid
 */
export function pattern<Text extends string>(text: Text): Pattern<Text> {
  ofType('string')(text, 'text');
  const name = Symbol.for(`pattern(${text})`);
  if (!matchers.has(name)) matchers.set(name, matcherOf(text));
  return name as Pattern<Text>;
}

/** Follows every way of matching at once, so the time is linear in the name whatever the pattern. */
function matcherOf(text: string): Matcher {
  const [prefix] = text.split('*');
  const tokens = text.slice(prefix.length).match(/\*+|[^*]/g) ?? [];
  // `reached[n]` says whether the first n tokens match the name so far.
  const reached = new Uint8Array(tokens.length + 1);
  const isWildcard = tokens.map((token) => token[0] === '*');
  const matches = (name: string): boolean => {
    if (!name.startsWith(prefix)) return false;
    // The first token, if there is one, is a wildcard, and so matches nothing too.
    reached.fill(0).fill(1, 0, 2);
    for (let index = prefix.length; index < name.length; index++) {
      const character = name[index];
      const isSeparator = character === '.' || character === ':' || character === '/';
      let reachedBefore = reached[0];
      reached[0] = 0;
      for (let place = 0; place < tokens.length; place++) {
        const was = reached[place + 1];
        // A wildcard may be empty, or take one more character.
        if (isWildcard[place])
          reached[place + 1] = reached[place] | (isSeparator && tokens[place] === '*' ? 0 : was);
        else reached[place + 1] = tokens[place] === character ? reachedBefore : 0;
        reachedBefore = was;
      }
    }
    return reached[tokens.length] === 1;
  };
  return Object.assign(matches, { prefix });
}
