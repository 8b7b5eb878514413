/**
 * Sets a property that comparing, cloning and printing pass over. Users do all three to emitters,
 * so caches and history must stay out of their sight.
 */
export function hide<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  value: Target[Name],
): Target[Name] {
  Object.defineProperty(target, name, { value, writable: true, configurable: true });
  return value;
}
