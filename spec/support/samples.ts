import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '.';

/** The pages of the manual, in the project or in an installed copy. */
export function pagesOf(root = ROOT) {
  const docs = readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'));
  return ['README.md', ...docs.map((file) => `docs/${file}`)];
}

const lineAt = (text, index) => text.slice(0, index).split('\n').length;
const printsIn = (code) => [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line).join('\n');

/** The `js` and `ts` blocks of a page. One prints the `text` block after it, or else its `// =>` comments. */
export function samplesOf(page, root = ROOT) {
  const text = readFileSync(join(root, page), 'utf8');
  return [...text.matchAll(/^```(js|ts)\n(.*?)^```\n(?:\n```text\n(.*?)\n```)?/gms)].map(
    (match) => ({
      place: `${page}:${lineAt(text, match.index)}`,
      language: match[1],
      code: match[2],
      prints: match[3] ?? printsIn(match[2]),
    }),
  );
}

/** The `@example`s in the built declarations, with the import that they leave out. */
export function declaredExamples() {
  const imports = `import { EventEmitter, Hooks, hooksOf, type ListenersOnly, pattern, Plugins } from 'hookrail';`;
  const files = readdirSync(join(ROOT, 'dist/cjs'), { recursive: true });
  return files
    .filter((file) => /\.d\.[cm]?ts$/.test(file))
    .flatMap((file) => {
      const text = readFileSync(join(ROOT, 'dist/cjs', file), 'utf8');
      return [...text.matchAll(/@example(.*?)\*\//gs)].map((match) => ({
        place: `${file}:${lineAt(text, match.index)}`,
        language: 'ts',
        code: imports + match[1].replace(/^ *\* ?/gm, ''),
        prints: printsIn(match[1]),
      }));
    });
}

/** The links of the manual that lead to no file among `files`, or to no heading. */
export function deadLinks(files, root = ROOT) {
  const proseOf = (page) => readFileSync(join(root, page), 'utf8').replace(/^```.*?^```/gms, '');
  const anchorsOf = (page) =>
    [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  return pagesOf(root).flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        const isLive = files.includes(target) && (!anchor || anchorsOf(target).includes(anchor));
        return isLive ? [] : [`${page}: ${link}`];
      },
    ),
  );
}
