// The search for a cycle in the graph of tasks and waits.
import type { Task, Wait } from './task.js';

/**
 * The waits of a cycle that `closing` completes, in order and with `closing` last.
 *
 * It searches backward from the waiting task and forward from the awaited one, a task at a time,
 * and gives up when either side runs out. A search in one direction would walk a long chain of
 * requirements again for each plugin that joins it.
 */
export function findCycle(closing: Wait): Wait[] | undefined {
  const ahead = new Set([closing.to]);
  const forward = ahead.values();
  // For each task that leads to `closing`, the first wait on its way there.
  const behind = new Map<Task, Wait>([[closing.from, closing]]);
  for (const task of behind.keys()) {
    if (task === closing.to) {
      const cycle = [behind.get(task)!];
      for (const wait of cycle) if (wait !== closing) cycle.push(behind.get(wait.to)!);
      return cycle;
    }
    const next = forward.next().value;
    if (!next && !ahead.has(closing.from)) break;
    for (const wait of next?.outgoing ?? []) if (wait.isCleared) ahead.add(wait.to);
    for (const wait of task.incoming)
      if (wait.isCleared && !behind.has(wait.from)) behind.set(wait.from, wait);
  }
  return undefined;
}
