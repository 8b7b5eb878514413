import { insert, NO_ENTRIES, sizeOf, takeOut, type Chain, type Entries } from './chain.js';
import { markRemoved, type Entry } from './entry.js';
import type { Key } from './names.js';
import { notifyAdded, notifyRemoved, type Registry } from './registry.js';

/**
 * A table maps each name that has callbacks to its chain. Most emitters have few names, and for
 * those a linked list is smaller and faster than a dictionary. Which of the two a table uses depends
 * on its size alone, never on its past, so that emitters with the same listeners are deeply equal.
 */
export interface Table {
  /** How many names it has. */
  size: number;
  /** The head of the list, which has the newest chain first. Above `LONGEST_LIST` names, a dictionary. */
  chains: Chain | Dictionary | undefined;
  /** How many runs are looping over its chains. While there are any, a change must copy the array. */
  readers: number;
  /** Absent until a tracked run or a feature needs one. */
  registry?: Registry;
}

type Dictionary = Record<Key, Chain | undefined>;

const LONGEST_LIST = 9;

export function findChain(table: Table, name: Key): Chain | undefined {
  if (table.size > LONGEST_LIST) return (table.chains as Dictionary)[name];
  let chain = table.chains as Chain | undefined;
  while (chain !== undefined && chain.name !== name) chain = chain.next;
  return chain;
}

/** The entries of a name. The next change may alter this array. */
export function entriesOf(table: Table, name: Key): Entries {
  return findChain(table, name)?.entries ?? NO_ENTRIES;
}

/** The names in the order of an object's keys, which is the order that Node gives. */
export function namesOf({ size, chains }: Table): Key[] {
  return Reflect.ownKeys(size > LONGEST_LIST ? chains! : toDictionary(chains as Chain));
}

/** Returns the chain that the entry is now in. */
export function addEntry(table: Table, name: Key, entry: Entry, prepend: boolean): Chain {
  let chain = findChain(table, name);
  if (chain === undefined) link(table, (chain = { name, entries: [entry], next: undefined }));
  else insert(chain, entry, prepend, table.readers > 0);
  if (table.registry !== undefined) notifyAdded(table.registry, name, entry);
  return chain;
}

/** The entry must be in the chain. A name that loses its last entry leaves nothing behind. */
export function removeEntry(table: Table, chain: Chain, entry: Entry): void {
  markRemoved(entry);
  if (sizeOf(chain) === 1) unlink(table, chain);
  else takeOut(chain, entry, table.readers > 0);
  if (table.registry !== undefined) notifyRemoved(table.registry, chain.name, entry);
}

function link(table: Table, chain: Chain): void {
  if (table.size === LONGEST_LIST) listToDictionary(table);
  if (++table.size > LONGEST_LIST) (table.chains as Dictionary)[chain.name] = chain;
  else pushChain(table, chain);
}

function unlink(table: Table, chain: Chain): void {
  const { name, next } = chain;
  chain.entries = NO_ENTRIES;
  let previous = table.chains as Chain;
  if (table.size > LONGEST_LIST) delete (table.chains as Dictionary)[name];
  else if (previous.name === name) table.chains = next;
  else {
    while (previous.next!.name !== name) previous = previous.next!;
    previous.next = next;
  }
  if (--table.size === LONGEST_LIST) dictionaryToList(table);
}

function pushChain(table: Table, chain: Chain): void {
  chain.next = table.chains as Chain | undefined;
  table.chains = chain;
}

function listToDictionary(table: Table): void {
  const dictionary = (table.chains = toDictionary(table.chains as Chain));
  for (const name of Reflect.ownKeys(dictionary)) dictionary[name]!.next = undefined;
}

function dictionaryToList(table: Table): void {
  const dictionary = table.chains as Dictionary;
  table.chains = undefined;
  for (const name of Reflect.ownKeys(dictionary)) pushChain(table, dictionary[name]!);
}

/** The oldest chain comes first. With no prototype, `constructor` is a name like any other. */
function toDictionary(list: Chain | undefined): Dictionary {
  if (list === undefined) return Object.create(null);
  const dictionary = toDictionary(list.next);
  dictionary[list.name] = list;
  return dictionary;
}
