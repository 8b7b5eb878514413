// What each operation of `Plugins` does.
import { invalidValue, show } from '../core/errors.js';
import { duplicateId } from '../engine/callbacks/rules.js';
import { STATE } from '../engine/engine.js';
import { scheduleDestruct } from '../engine/runs/running.js';
import type { Hooks } from '../hooks/hooks.js';
import { createScope, type Scope, type ScopeOwner } from '../hooks/scope.js';
import type { HooksState } from '../hooks/state.js';
import { ofType } from '../util/checks.js';
import { callEach } from '../util/failures.js';
import { keepFromProxies } from '../util/hidden.js';
import { ActionQueues } from './actions.js';
import { Calls } from './calls.js';
import { Cleanups } from './cleanups.js';
import type { Operation } from './operation.js';
import { assertPlugin, type Plugin } from './plugin.js';
import { stageFor, swap } from './reload.js';
import { assertRequirements, dependentsToStop, inUseError } from './requirements.js';
import { Scheduler, withLock, type Request } from './scheduler.js';
import { isRemoval, Slot, type PluginStatus } from './slot.js';
import type { Task } from './task.js';

type Start = 'activate' | 'load';
type Perform = (slot: Slot, operation: Operation) => Promise<void>;

const MOST_UNINSTALLED = 1000;

export class Lifecycle {
  readonly slots = new Map<string, Slot>();
  /** The latest names to be uninstalled. A repeated `uninstall` succeeds, while a mistyped name fails. */
  private readonly uninstalled = new Set<string>();
  /** The plugins that are active or have an operation, and so are affected by a reset of the hooks. */
  private readonly live = new Set<Slot>();
  /** The plugins whose requirements have passed the check since the last reload or uninstall. */
  private valid = new WeakSet<Slot>();
  private readonly state: HooksState;
  private readonly calls: Calls;
  private readonly actions: ActionQueues;
  private readonly scheduler: Scheduler;
  /** A start that was asked for before a reset of the hooks comes to nothing. */
  private resets = 0;
  private starts = 0;

  constructor(
    private readonly hooks: Hooks,
    private readonly timeout: number | undefined,
  ) {
    this.state = hooks[STATE];
    this.calls = new Calls(this.state);
    this.actions = new ActionQueues(hooks, this.calls);
    this.scheduler = new Scheduler(this.calls, this.actions, (slot) => this.updateLive(slot));
  }

  register(plugin: Plugin): void {
    assertPlugin(plugin);
    const { name } = plugin;
    const known = this.slots.get(name);
    if (!known) this.slots.set(name, this.slotFor(plugin));
    else if (known.plugin !== plugin) throw duplicateId('plugin.name', 'unique', name);
    this.uninstalled.delete(name);
  }

  status(name: string): PluginStatus {
    ofType('string')(name, 'name');
    const slot = this.slots.get(name);
    if (!slot) throw notRegistered(name);
    return slot.status();
  }

  start(name: string, verb: Start, neededBy?: Operation): Promise<void> {
    const { resets } = this;
    const request = { verb, key: `${verb} ${resets}`, neededBy };
    return this.request(name, request, async (slot, operation) => {
      const isWanted = (): boolean => !slot.isActive && resets === this.resets;
      slot.failure = undefined;
      try {
        await this.withRequirements(slot, slot.plugin, operation, verb, isWanted, (lock, owner) =>
          this.switchOn(slot, owner, verb, operation, lock),
        );
      } catch (error) {
        // A reset aborts the signal, and a `setup` that rejects for that has not failed.
        if (resets === this.resets) slot.failure = { error };
        throw error;
      }
    });
  }

  reload(plugin: Plugin): Promise<void> {
    assertPlugin(plugin);
    return this.request(plugin.name, { verb: 'reload' }, async (slot, operation) => {
      const isWanted = (): boolean => slot.isActive;
      await this.withRequirements(slot, plugin, operation, 'activate', isWanted, (lock, owner) =>
        this.swapIn(slot, owner, plugin, lock),
      );
      // A plugin that a cascade is stopping still has a function of the old version to call.
      await withLock(slot, operation.work, async () => {
        slot.plugin = plugin;
        this.valid = new WeakSet();
      });
      this.actions.fire(operation, 'plugin.reloaded', slot.name);
    });
  }

  deactivate(name: string, cascade: boolean): Promise<void> {
    const request: Request = { verb: 'deactivate', key: `deactivate ${cascade}` };
    return this.request(name, request, (slot, operation) =>
      this.stop(slot, operation, operation.work, cascade),
    );
  }

  uninstall(name: string, cascade: boolean): Promise<void> {
    const request: Request = { verb: 'uninstall', key: `uninstall ${cascade}` };
    return this.request(name, request, async (slot, operation) => {
      await this.stop(slot, operation, operation.work, cascade);
      // Let `plugin.deactivated` finish first, unless it may be waiting for an operation behind this one.
      if (slot.last === operation) {
        const queued = new Promise<void>((resolve) => (slot.onQueued = resolve));
        await Promise.race([operation.actions, queued]);
        slot.onQueued = undefined;
      }
      await this.call(operation.work, slot.plugin, 'uninstall');
      this.slots.delete(name);
      this.valid = new WeakSet();
      const { uninstalled } = this;
      if (uninstalled.add(name).size > MOST_UNINSTALLED)
        uninstalled.delete(uninstalled.values().next().value!);
      this.actions.fire(operation, 'plugin.uninstalled', name);
    });
  }

  /** Whether the caller is a plugin's function or action, and the host has an `onError`. */
  isIsolatingCaller(): boolean {
    return this.state.options.onError !== undefined && this.calls.current() !== undefined;
  }

  private readonly onReset = (): void => void this.resets++;

  private slotFor(plugin: Plugin): Slot {
    const cleanups = new Cleanups(plugin.name, this.state, this.calls, this.timeout);
    return new Slot(plugin.name, plugin, cleanups, (slot) => {
      this.state.shutdown.plugins.delete(slot);
      this.updateLive(slot);
    });
  }

  /** The hooks refer to this object only while a plugin is live, so that it can be collected. */
  private updateLive(slot: Slot): void {
    if (slot.isActive || slot.last) this.live.add(slot);
    else this.live.delete(slot);
    if (this.live.size > 0) this.state.shutdown.onReset.add(this.onReset);
    else this.state.shutdown.onReset.delete(this.onReset);
  }

  /** Starts what a plugin requires, then makes the change and keeps those active. If one stops in between, it begins again. */
  private async withRequirements(
    slot: Slot,
    plugin: Plugin,
    operation: Operation,
    verb: Start,
    isWanted: () => boolean,
    change: (lock: Task, owner: ScopeOwner) => Promise<void>,
  ): Promise<void> {
    const requires = [...(plugin.requires ?? [])];
    // What was valid beside the active version may make a circle with a new one.
    const check = (): void =>
      assertRequirements(this.slots, slot, plugin, slot.isActive ? new WeakSet() : this.valid);
    const isReady = (required?: Slot): required is Slot =>
      required !== undefined && required.isActive && !required.isStopping;

    for (let isDone = false; !isDone;) {
      if (isWanted()) check();
      for (const name of requires) {
        if (!isWanted()) break;
        const required = this.slots.get(name);
        if (isReady(required) && !required.last) continue;
        try {
          await this.start(name, verb, operation);
        } catch (error) {
          // A requirement that was uninstalled meanwhile is reported as missing.
          check();
          throw error;
        }
      }
      isDone = await withLock(slot, operation.work, async (lock) => {
        if (!isWanted()) return true;
        check();
        const oldNeeds = slot.needs;
        const newNeeds = requires.map((name) => this.slots.get(name));
        if (!newNeeds.every(isReady)) return false;
        slot.setNeeds([...oldNeeds, ...newNeeds]);
        try {
          await change(lock, slot.cleanups.createOwner(newNeeds.map(({ cleanups }) => cleanups)));
        } finally {
          if (slot.isActive) slot.setNeeds(slot.plugin === plugin ? newNeeds : oldNeeds);
        }
        return true;
      });
    }
  }

  private async switchOn(
    slot: Slot,
    owner: ScopeOwner,
    verb: Start,
    operation: Operation,
    lock: Task,
  ): Promise<void> {
    slot.owner = owner;
    slot.startNumber = ++this.starts;
    this.state.shutdown.plugins.add(slot);
    try {
      await this.call(lock, slot.plugin, 'setup', scopeFor(this.hooks, owner));
      if (verb === 'activate' && slot.owner) await this.call(lock, slot.plugin, 'activate');
    } catch (error) {
      const ending = slot.end(lock);
      if (ending) await ending;
      throw error;
    }
    slot.isActive = slot.owner !== undefined;
    if (slot.isActive && verb === 'activate') {
      this.actions.fire(operation, 'plugin.activated', slot.name);
    }
  }

  private async swapIn(slot: Slot, owner: ScopeOwner, plugin: Plugin, lock: Task): Promise<void> {
    const { state, hooks } = this;
    const { engine } = state;
    const stage = stageFor(engine);
    slot.staged = owner;
    let target = stage;
    let reactions: (() => void)[];
    try {
      await this.call(
        lock,
        plugin,
        'setup',
        createScope(() => target, hooks, owner),
      );
      if (!slot.owner) return;
      reactions = swap(state, stage, slot.owner, owner);
    } catch (error) {
      owner.dispose();
      throw error;
    } finally {
      slot.staged = undefined;
    }
    target = engine;
    slot.owner = owner;
    slot.plugin = plugin;
    scheduleDestruct(engine, hooks);
    callEach(reactions, (react) => react());
  }

  private stop(slot: Slot, operation: Operation, parent: Task, cascade: boolean): Promise<void> {
    return withLock(slot, parent, async (lock) => {
      if (!slot.isActive) return;
      if (!cascade && slot.dependents.size > 0) throw inUseError(slot);
      const errors: unknown[] = [];
      slot.isStopping = true;
      if (slot.dependents.size > 0) {
        // Lets cascades that were asked for together all begin, so that each walks only its own part.
        await undefined;
        for (const dependent of dependentsToStop(slot))
          await this.stop(dependent, operation, lock, true).catch((error) => errors.push(error));
      }
      const { ofDependents } = slot.cleanups;
      for (const task of ofDependents)
        await lock.waitFor(task).catch((error) => errors.push(error));
      // A reset may have come meanwhile. A dependent is still there if the wait for it was a deadlock.
      if (slot.isActive && slot.dependents.size + ofDependents.size === 0) {
        await this.call(lock, slot.plugin, 'deactivate').catch((error) => errors.push(error));
        const ending = slot.end(lock);
        if (ending) await ending;
        this.actions.fire(operation, 'plugin.deactivated', slot.name);
      }
      slot.isStopping = false;
      if (errors.length > 0) throw errors[0];
    });
  }

  private request(name: string, request: Request, perform: Perform): Promise<void> {
    ofType('string')(name, 'name');
    const slot = this.slots.get(name);
    if (!slot) {
      if (isRemoval(request.verb) && this.uninstalled.has(name)) return Promise.resolve();
      throw notRegistered(name);
    }
    return this.scheduler.request(slot, request, (operation) => {
      if (this.slots.get(name) === slot) return perform(slot, operation);
      // An operation ahead of this one has uninstalled the plugin.
      if (isRemoval(request.verb)) return undefined;
      throw notRegistered(name);
    });
  }

  private call(
    parent: Task,
    plugin: Plugin,
    method: 'setup' | 'activate' | 'deactivate' | 'uninstall',
    ...args: Scope[]
  ): Promise<void> {
    const run = (): Promise<void> =>
      this.calls.run(
        parent,
        () => plugin[method] && Reflect.apply(plugin[method], plugin, args),
        this.timeout,
        () => `The ${method} function of plugin ${show(plugin.name)}`,
      );
    return this.state.work?.trackFunction(run) ?? run();
  }
}

keepFromProxies(Lifecycle, 'Lifecycle');

/** Made outside the class, so that a scope that outlives its plugin does not keep the `Plugins`. */
function scopeFor(hooks: Hooks, owner: ScopeOwner): Scope {
  return createScope(() => hooks[STATE].engine, hooks, owner);
}

function notRegistered(name: string): Error {
  return invalidValue('name', 'the name of a registered plugin', name);
}
