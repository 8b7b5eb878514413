/** Replaces a pattern in some texts. Throws if none has it, since the output would be wrong with no sign. */
export function rewrite(texts, pattern, replacement) {
  const results = texts.map((text) => text.replaceAll(pattern, replacement));
  if (results.some((result, index) => result !== texts[index])) return results;
  throw new Error(`The build found nothing to rewrite for ${pattern}`);
}
