// `explain` and `explainAsync`: what each filter of one run did, as a table.
import type { Run } from '../core/run.js';
import { labelOf } from '../engine/callbacks/descriptors.js';
import { ALL } from '../engine/special-names.js';
import { INSPECT } from '../util/hidden.js';
import type { Tracer, TraceRecord } from './trace.js';
import { textOf } from './value-text.js';

/** The result of `explain` or `explainAsync`. Printing it, or turning it into a string, gives a table. */
export interface Explanation<Value = unknown> {
  /** The filtered value. */
  value: Value;
  /** One record for each filter that ran, in order. */
  steps: TraceRecord[];
  /** The table. */
  toString(): string;
}

const CELL_WIDTH = 32;
/** An ellipsis. It is escaped because Node loads a file faster if it is all ASCII. */
const CUT = '\u2026';
const HEADINGS = ['priority', 'callback', 'owner', 'before', 'after', 'ms'];
const RIGHT_ALIGNED = new Set(['priority', 'ms']);

/** Traces the filters of one run. Values become text at once, since a later filter may change them in place. */
export class Explainer implements Tracer {
  private readonly steps: TraceRecord[] = [];
  private readonly rows: string[][] = [];
  /** The value that the filter being called was given. */
  private input = textsOf(undefined);

  constructor(private readonly run: Run | undefined) {}

  onCall(run: Run): void {
    if (run === this.run) this.input = textsOf(run.args[0]);
  }

  onRecord(record: TraceRecord, run: Run): void {
    if (run !== this.run || (record.name === ALL && run.name !== ALL)) return;
    this.steps.push(record);
    this.rows.push(rowOf(record, this.input));
  }

  explanationOf<Value>(value: Value): Explanation<Value> {
    const table = tableOf(value, this.rows);
    // Not enumerable, so that the result still compares and serialises as `{ value, steps }`.
    const printer = { value: () => table };
    return Object.defineProperties(
      { value, steps: this.steps },
      { toString: printer, [INSPECT]: printer },
    );
  }
}

type Texts = Record<'brief' | 'full', string>;

function textsOf(value: unknown): Texts {
  return { brief: textOf(value), full: textOf(value, true) };
}

function tableOf(value: unknown, steps: string[][]): string {
  const rows = [HEADINGS, ...steps];
  const widths = HEADINGS.map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0),
  );
  const align = (cell: string, column: number): string =>
    RIGHT_ALIGNED.has(HEADINGS[column])
      ? cell.padStart(widths[column])
      : cell.padEnd(widths[column]);
  const lines =
    steps.length > 0 ? rows.map((row) => row.map(align).join('  ')) : ['no filters ran'];
  return [...lines, `result: ${cut(textOf(value))}`].join('\n');
}

function rowOf(step: TraceRecord, input: Texts): string[] {
  const { priority, owner, output, error, durationMs } = step;
  const { brief, full } = textsOf(output);
  // The full texts are harder to read, so they are only for a change that the brief ones hide.
  const isHidden = brief === input.brief && full !== input.full;
  const [before, after] = isHidden
    ? fromFirstDifference(input.full, full)
    : fromFirstDifference(input.brief, brief);
  return [
    String(priority),
    labelOf(step),
    owner === undefined ? '-' : typeof owner === 'string' ? owner : textOf(owner),
    before,
    error === undefined ? after : `threw ${textOf(error)}`,
    durationMs.toFixed(2),
  ].map(cut);
}

/** Two long values that start alike would look the same once cut, so skip to where they differ. */
function fromFirstDifference(before: string, after: string): [string, string] {
  let alike = 0;
  while (alike < before.length && before[alike] === after[alike]) alike++;
  const fits = Math.max(before.length, after.length) <= CELL_WIDTH;
  if (fits || before === after || alike < CELL_WIDTH / 2) return [before, after];
  const from = alike - CELL_WIDTH / 4;
  return [CUT + before.slice(from), CUT + after.slice(from)];
}

/** One short line, free of the control characters that would break the table or a terminal. */
function cut(text: string): string {
  const short = text.length > CELL_WIDTH ? text.slice(0, CELL_WIDTH - 1) + CUT : text;
  return Array.from(short, (character) => (isPrintable(character) ? character : ' ')).join('');
}

function isPrintable(character: string): boolean {
  const code = character.codePointAt(0)!;
  const isControl = code < 0x20 || (code >= 0x7f && code < 0xa0);
  const isHalfOfPair = code >= 0xd800 && code < 0xe000;
  return !isControl && !isHalfOfPair;
}
