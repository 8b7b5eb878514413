/** The contract between the site and its plugins. */
export interface Actions {
  'page.served': [visitor: string];
}

export interface Filters {
  /** Plain text, which the site escapes. */
  'page.title': [title: string, visitor: string];
  /** Lines of plain text, which the site escapes. Filters may be async. */
  'page.footer': [lines: string[]];
}
