import { readdirSync, watch } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describeError } from './errors';
import type { Log, SitePlugin, SitePlugins } from './hooks';

/** An editor may write a file in several steps. */
const SETTLE_MS = 20;

/** Registers each `.cjs` file of a folder, and reloads one when it changes. Returns a function that stops watching. */
export function loadPlugins(plugins: SitePlugins, folder: string, log: Log): () => void {
  async function load(file: string): Promise<void> {
    try {
      const plugin = requireAfresh(join(folder, file));
      if (plugins.list().includes(plugin.name)) await plugins.reload(plugin);
      else plugins.register(plugin);
    } catch (error) {
      log(`${file} was not loaded: ${describeError(error)}`);
    }
  }

  for (const file of readdirSync(folder).sort()) if (file.endsWith('.cjs')) void load(file);

  const timers = new Map<string, NodeJS.Timeout>();
  const watcher = watch(folder, (event, file) => {
    if (!file?.endsWith('.cjs')) return;
    clearTimeout(timers.get(file));
    timers.set(
      file,
      setTimeout(() => (timers.delete(file), load(file)), SETTLE_MS),
    );
  });
  return () => {
    watcher.close();
    timers.forEach((timer) => clearTimeout(timer));
  };
}

/** Plugins are CommonJS because Node can forget such a module. It keeps every version of an ES module. */
function requireAfresh(path: string): SitePlugin {
  const load = createRequire(path);
  delete load.cache[load.resolve(path)];
  return load(path);
}
