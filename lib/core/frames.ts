// Which tracked runs are in progress.
import type { Chain } from './chain.js';
import type { Entry } from './entry.js';
import { codedError, show } from './errors.js';
import type { Key, Kind } from './names.js';

/** What a core knows of a name besides its callbacks. */
export class Hook {
  /** How many tracked runs have started. */
  runs = 0;
  /** How many async runs have not ended. */
  pending = 0;
  /** Its chain when last looked up, which saves a run the search. */
  chain: Chain | undefined = undefined;

  constructor(
    readonly kind: Kind,
    readonly name: Key,
  ) {}
}

/** One tracked run. */
export class Frame {
  /** The callback that is being called. */
  entry: Entry | undefined = undefined;
  isOpen = true;
  /** While this frame is on the call stack, the one below it. */
  caller: Frame | undefined;
  /** The frame that synchronous runs inside this one use in turn, so that they allocate nothing. */
  spare: Frame | undefined = undefined;
  branches: Frame[] | undefined = undefined;

  constructor(
    public hook: Hook,
    /** The run whose callback started this one. */
    public outer: Frame | undefined,
    /** No less than the number of open runs from here outwards. */
    readonly depth: number,
  ) {
    this.caller = outer;
  }

  /** The same run as one of several callbacks that it calls at once sees it. It ends with the run. */
  branch(entry: Entry): Frame {
    const branch = new Frame(this.hook, this.outer, this.depth);
    branch.entry = entry;
    (this.branches ??= []).push(branch);
    return branch;
  }
}

export class Frames {
  /** Stands for no run. */
  private readonly ground = new Frame(new Hook('action', ''), undefined, 0);
  /** The innermost run on the call stack. An async run is there only while a callback runs synchronously. */
  top = this.ground;

  constructor(private readonly settings: { readonly maxDepth: number }) {
    this.ground.isOpen = false;
  }

  /** Starts a synchronous run. */
  enter(hook: Hook): Frame {
    const frame = this.top.spare ?? this.newSpare(hook);
    frame.hook = hook;
    frame.isOpen = true;
    return (this.top = frame);
  }

  leave(frame: Frame): void {
    frame.isOpen = false;
    frame.entry = undefined;
    this.top = frame.caller!;
  }

  /** Starts an async run. */
  open(hook: Hook): Frame {
    // The new frame outlives the call stack, so the frames that it points to must not be used again.
    for (let frame = this.top; frame.caller; frame = frame.caller) frame.caller.spare = undefined;
    return this.frameUnder(this.top, hook);
  }

  close(frame: Frame): void {
    end(frame);
    frame.branches?.forEach(end);
  }

  /** Puts an async run on the call stack while it calls a callback. */
  push(frame: Frame): void {
    frame.caller = this.top;
    this.top = frame;
  }

  pop(frame: Frame): void {
    this.top = frame.caller!;
    frame.caller = undefined;
  }

  /** The hook of the innermost run on the call stack that is of this kind and name, if given. */
  innermost(kind?: Kind, name?: Key): Hook | undefined {
    for (let frame = this.top; frame !== this.ground; frame = frame.caller!) {
      const { hook } = frame;
      if (hook.kind === (kind ?? hook.kind) && hook.name === (name ?? hook.name)) return hook;
    }
    return undefined;
  }

  private newSpare(hook: Hook): Frame {
    return (this.top.spare = this.frameUnder(this.top, hook));
  }

  private frameUnder(outer: Frame, hook: Hook): Frame {
    const { maxDepth } = this.settings;
    if (outer.depth < maxDepth) return new Frame(hook, outer, outer.depth + 1);
    const path = pathTo(outer);
    if (path.length < maxDepth) return new Frame(hook, outer, path.length + 1);
    throw tooDeep([...path.map((frame) => frame.hook), hook]);
  }
}

function end(frame: Frame): void {
  frame.isOpen = false;
  frame.entry = undefined;
  // Or runs that each start the next would keep one another alive.
  frame.outer = nearestOpen(frame.outer);
}

function nearestOpen(frame: Frame | undefined): Frame | undefined {
  while (frame !== undefined && !frame.isOpen) frame = frame.outer;
  return frame;
}

/** The open runs that led to this one, outermost first. */
export function pathTo(innermost: Frame): Frame[] {
  const path: Frame[] = [];
  for (let frame = nearestOpen(innermost); frame; frame = nearestOpen(frame.outer))
    path.push(frame);
  return path.reverse();
}

function tooDeep(hooks: Hook[]): Error {
  const path = hooks.map(({ name }) => show(name));
  // The hooks before the first that recurs only led to the cycle.
  const start = path.findIndex((name, index) => path.lastIndexOf(name) > index);
  const message = `Hooks exceed maxDepth: ${[...new Set(path.slice(start))].join(' -> ')}`;
  return codedError(RangeError, 'ERR_HOOK_RECURSION', message);
}
