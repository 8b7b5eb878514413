// What each operation of `Plugins` does.
import { invalidValue, show } from '../core/errors.js';
import { callEach } from '../features/failures.js';
import { duplicateId } from '../features/ids.js';
import { ofType } from '../features/options/checks.js';
import { withTimeout } from '../features/timeouts.js';
import { STATE } from '../hooks/engine.js';
import { scheduleDestruct } from '../hooks/running.js';
import type { HooksState } from '../hooks/state.js';
import type { Hooks } from '../hooks/hooks.js';
import type { Operation } from './operation.js';
import { assertPlugin, type Plugin } from './plugin.js';
import { createScope, ScopeOwner, type Scope } from '../hooks/scope.js';
import { assertRequirements, dependentsOf, inUse, Slot } from './slot.js';
import { stageFor, swap } from './reload.js';
import type { Task } from './task.js';
import { Scheduler, type Request } from './scheduler.js';

type Start = 'activate' | 'load';
type Perform = (slot: Slot, operation: Operation) => Promise<void>;

export class Lifecycle {
  readonly slots = new Map<string, Slot>();
  /** Lets a repeated `uninstall` succeed while a mistyped name still fails. */
  private readonly uninstalled = new Set<string>();
  private readonly state: HooksState;
  private readonly scheduler: Scheduler;
  /** A start that was asked for before a reset of the hooks comes to nothing. */
  private resets = 0;
  private starts = 0;

  constructor(
    private readonly hooks: Hooks,
    private readonly timeout: number | undefined,
  ) {
    this.state = hooks[STATE];
    this.scheduler = new Scheduler(this.state);
    this.state.onReset.add(() => {
      this.resets++;
      for (const slot of this.slots.values()) slot.switchOff();
    });
  }

  register(plugin: Plugin): void {
    assertPlugin(plugin);
    const { name } = plugin;
    const known = this.slots.get(name);
    if (!known) this.slots.set(name, new Slot(name, plugin));
    else if (known.plugin !== plugin) throw duplicateId('plugin.name', 'unique', name);
  }

  start(name: string, verb: Start, neededBy?: Task): Operation | undefined {
    const { resets } = this;
    return this.ask(name, { verb, key: `${verb} ${resets}`, neededBy }, (slot, operation) => {
      const isWanted = (): boolean => !slot.isActive && resets === this.resets;
      return this.withRequirements(slot, slot.plugin, operation, verb, isWanted, async (step) => {
        const owner = (slot.owner = new ScopeOwner(name));
        slot.startNumber = ++this.starts;
        try {
          await this.call(
            step,
            slot.plugin,
            'setup',
            createScope(() => this.state.engine, this.hooks, owner),
          );
          if (verb === 'activate' && slot.owner) await this.call(step, slot.plugin, 'activate');
        } catch (error) {
          slot.switchOff();
          throw error;
        }
        slot.isActive = slot.owner !== undefined;
        if (slot.isActive && verb === 'activate') this.tell(operation, 'plugin.activated', name);
      });
    });
  }

  reload(plugin: Plugin): Operation | undefined {
    assertPlugin(plugin);
    return this.ask(plugin.name, { verb: 'reload' }, async (slot, operation) => {
      await this.withRequirements(
        slot,
        plugin,
        operation,
        'activate',
        () => slot.isActive,
        (step) => this.swapIn(slot, plugin, step),
      );
      // One that a cascade is stopping still has a function of the old version to call.
      await this.scheduler.step(slot, operation.work, async () => (slot.plugin = plugin));
      this.tell(operation, 'plugin.reloaded', slot.name);
    });
  }

  deactivate(name: string, cascade: boolean): Operation | undefined {
    const request = { verb: 'deactivate', key: `deactivate ${cascade}` };
    return this.ask(name, request, (slot, operation) =>
      this.stop(slot, operation, operation.work, cascade),
    );
  }

  uninstall(name: string, cascade: boolean): Operation | undefined {
    return this.ask(
      name,
      { verb: 'uninstall', key: `uninstall ${cascade}` },
      async (slot, operation) => {
        await this.stop(slot, operation, operation.work, cascade);
        // Let `plugin.deactivated` finish first, unless it may be waiting for an operation behind this one.
        if (slot.last === operation) {
          await Promise.race([
            operation.told,
            new Promise<void>((resolve) => (slot.onAsked = resolve)),
          ]);
        }
        await this.call(operation.work, slot.plugin, 'uninstall');
        this.slots.delete(name);
        this.uninstalled.add(name);
        this.tell(operation, 'plugin.uninstalled', name);
      },
    );
  }

  /** Whether the caller is a plugin's function or action, and the host has an `onError`. */
  isIsolatingCaller(): boolean {
    return this.state.options.onError !== undefined && this.scheduler.caller() !== undefined;
  }

  /** Starts what a plugin requires, and makes the change while owner on to that. If some stop meanwhile, it begins again. */
  private async withRequirements(
    slot: Slot,
    plugin: Plugin,
    operation: Operation,
    verb: Start,
    isWanted: () => boolean,
    change: (step: Task) => Promise<void>,
  ): Promise<void> {
    const requires = [...(plugin.requires ?? [])];
    const isReady = (name: string): boolean => {
      const required = this.slots.get(name);
      return required !== undefined && required.isActive && !required.isStopping;
    };
    for (let isDone = false; !isDone;) {
      for (const name of requires) {
        if (!isWanted()) break;
        assertRequirements(this.slots, plugin);
        if (isReady(name) && this.slots.get(name)!.last!.work.isOver) continue;
        const started = this.start(name, verb, operation.work)!;
        operation.tell(() => started.done);
        // Its `done` has a handler from now, and not only once earlier actions have run.
        started.done.catch(() => {});
        await started.outcome.finally(() => assertRequirements(this.slots, plugin));
      }
      isDone = await this.scheduler.step(slot, operation.work, async (step) => {
        if (!isWanted()) return true;
        assertRequirements(this.slots, plugin);
        if (!requires.every(isReady)) return false;
        slot.needs = [...slot.needs, ...requires];
        try {
          await change(step);
        } finally {
          slot.needs = slot.isActive ? [...(slot.plugin.requires ?? [])] : [];
        }
        return true;
      });
    }
  }

  private async swapIn(slot: Slot, plugin: Plugin, step: Task): Promise<void> {
    const { state, hooks } = this;
    const { engine } = state;
    const stage = stageFor(engine);
    const owner = (slot.staged = new ScopeOwner(slot.name));
    let reactions: (() => void)[];
    try {
      await this.call(
        step,
        plugin,
        'setup',
        createScope(() => (slot.owner === owner ? engine : stage), hooks, owner),
      );
      if (!slot.owner) return;
      reactions = swap(state, stage, slot.owner, owner);
    } catch (error) {
      owner.dispose();
      throw error;
    } finally {
      slot.staged = undefined;
    }
    slot.owner = owner;
    slot.plugin = plugin;
    scheduleDestruct(engine, hooks);
    callEach(reactions, (react) => react());
  }

  private stop(slot: Slot, operation: Operation, parent: Task, cascade: boolean): Promise<void> {
    return this.scheduler.step(slot, parent, async (step) => {
      if (!slot.isActive) return;
      const dependents = dependentsOf(this.slots, slot);
      if (dependents.length > 0 && !cascade) throw inUse(slot, dependents);
      const errors: unknown[] = [];
      slot.isStopping = true;
      for (const dependent of dependents)
        await this.stop(dependent, operation, step, true).catch((error) => errors.push(error));
      // A dependent that would have had to wait for this very step is still there.
      if (dependentsOf(this.slots, slot).length === 0) {
        await this.call(step, slot.plugin, 'deactivate').catch((error) => errors.push(error));
        slot.switchOff();
        this.tell(operation, 'plugin.deactivated', slot.name);
      }
      slot.isStopping = false;
      if (errors.length > 0) throw errors[0];
    });
  }

  private ask(name: string, request: Request, perform: Perform): Operation | undefined {
    ofType('string')(name, 'name');
    const slot = this.slots.get(name);
    if (!slot) return this.whenUnknown(name, request.verb);
    return this.scheduler.ask(slot, request, (operation) =>
      this.slots.get(name) === slot
        ? perform(slot, operation)
        : this.whenUnknown(name, request.verb),
    );
  }

  private whenUnknown(name: string, verb: string): undefined {
    const isRemoval = verb === 'deactivate' || verb === 'uninstall';
    if (isRemoval && this.uninstalled.has(name)) return undefined;
    throw invalidValue('name', 'the name of a registered plugin', name);
  }

  private async call(
    task: Task,
    plugin: Plugin,
    step: 'setup' | 'activate' | 'deactivate' | 'uninstall',
    ...args: Scope[]
  ): Promise<void> {
    const result = this.scheduler.callFor(
      task,
      () => plugin[step] && Reflect.apply(plugin[step], plugin, args),
    );
    await withTimeout(
      result,
      this.timeout,
      () => `The ${step} function of plugin ${show(plugin.name)}`,
    );
  }

  private tell(operation: Operation, action: string, name: string): void {
    operation.tell(() =>
      this.scheduler.callFor(operation.telling, () => this.hooks.doActionAsync(action, name)),
    );
  }
}
