import {
  cycleAround,
  cycleInside,
  isStackOverflow,
  markCycle,
} from '../features/recursion/cycles.js';
import { Frame, Hook, nearestOpen, pathTo, type Cycle } from './frame.js';
import type { Key, Kind } from './names.js';
import { WidthLimit } from '../features/recursion/width.js';

const DEEP = 50;

/** Which tracked runs are in progress. */
export class Frames {
  /** Stands for no run. */
  private readonly ground = new Frame(new Hook('action', ''), undefined, 0);
  /** The innermost run on the call stack. An async run is there only while a callback runs synchronously. */
  top = this.ground;
  /** With an async context, gives the run that the caller continues after an `await`. */
  carriedFrame: (() => Frame | undefined) | undefined = undefined;
  private width: WidthLimit | undefined = undefined;

  constructor(
    private readonly settings: {
      readonly maxDepth: number;
    },
  ) {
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
    frame.entry = frame.collector = undefined;
    this.top = frame.caller!;
  }

  /** Starts an async run. */
  open(hook: Hook): Frame {
    // The new frame outlives the call stack, so the frames that it points to must stay as they are.
    this.dropSpares();
    const outer = this.current();
    const frame = this.frameUnder(outer, hook);
    frame.startedBy = outer.entry;
    if (outer !== this.ground)
      (this.width ??= new WidthLimit()).open(frame, this.settings.maxDepth);
    return frame;
  }

  close(frame: Frame): void {
    end(frame);
    frame.branches?.forEach(end);
    this.width?.close(frame);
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

  /** Callbacks with large frames can use up the call stack before `maxDepth`. Deep in hooks, that is a cycle too. */
  asCycle(frame: Frame, error: unknown): unknown {
    if (frame.depth < DEEP || !isStackOverflow(error)) return error;
    const path = pathTo(frame);
    if (path.length < DEEP) return error;
    this.dropSpares();
    return markCycle(path, frame.hook);
  }

  /** Has the next runs checked against the settings again. */
  reconfigure(): void {
    this.dropSpares();
    this.top.spare = undefined;
  }

  /** The hook of the caller's innermost run that is of this kind and name, if given. */
  innermost(kind?: Kind, name?: Key): Hook | undefined {
    // With no context, only the call stack is known to be the caller's own.
    const link = this.carriedFrame ? 'outer' : 'caller';
    for (let frame: Frame | undefined = this.current(); frame; frame = frame[link]) {
      const { hook, isOpen } = frame;
      if (isOpen && hook.kind === (kind ?? hook.kind) && hook.name === (name ?? hook.name))
        return hook;
    }
    return undefined;
  }

  /** The run whose callback the caller is in. It may have ended. */
  private current(): Frame {
    return this.top === this.ground ? (this.carriedFrame?.() ?? this.ground) : this.top;
  }

  /** Keeps the frames on the call stack from being used again. */
  private dropSpares(): void {
    for (let frame = this.top; frame.caller; frame = frame.caller) {
      if (frame.caller.spare === frame) frame.startedBy = frame.caller.entry;
      frame.caller.spare = undefined;
    }
  }

  /** A spare is entered with no check, so none is kept inside a cycle, or where the context decides what is outside. */
  private newSpare(hook: Hook): Frame {
    const outer = this.current();
    const frame = this.frameUnder(outer, hook);
    frame.caller = this.top;
    if (cycleInside(outer) || (this.top === this.ground && this.carriedFrame))
      frame.startedBy = outer.entry;
    else this.top.spare = frame;
    return frame;
  }

  private frameUnder(outer: Frame, hook: Hook): Frame {
    assertNotIn(this.liveCycleInside(outer), hook);
    const { maxDepth } = this.settings;
    if (outer.depth < maxDepth) return new Frame(hook, outer, outer.depth + 1);
    const path = pathTo(outer);
    if (path.length < maxDepth) return new Frame(hook, outer, path.length + 1);
    this.dropSpares();
    throw markCycle(path, hook);
  }

  private liveCycleInside(frame: Frame): Cycle | undefined {
    let cycle = cycleInside(frame);
    while (cycle && (cycle.isOver = this.hasEnded(cycle))) cycle = cycleInside(frame);
    return cycle;
  }

  /** The end of its root is not enough: `Promise.all` rejects while its other runs go on. */
  private hasEnded(cycle: Cycle): boolean {
    if (cycle.root.isOpen) return false;
    // None can join the cycle any more, so this list is made once.
    const stragglers = (cycle.stragglers ??= [...(this.width?.nested.keys() ?? [])].filter(
      (run) => cycle.includes(run.hook) && cycleAround(run) === cycle,
    ));
    while (stragglers.length > 0 && !stragglers[stragglers.length - 1].isOpen) stragglers.pop();
    return stragglers.length === 0;
  }
}

function assertNotIn(cycle: Cycle | undefined, hook: Hook): void {
  if (cycle?.includes(hook)) throw cycle.error;
}

function end(frame: Frame): void {
  frame.isOpen = false;
  frame.entry = undefined;
  // The runs that it started stay inside their cycle, even if all between has ended.
  frame.cycle = cycleAround(frame);
  // Or runs that each start the next would keep one another alive.
  frame.outer = nearestOpen(frame.outer);
}
