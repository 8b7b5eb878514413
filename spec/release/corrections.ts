// The results that are meant to differ from the last release's. `explains` is given the steps of a
// program that differs, cut down until no step or option can go. `example` must still differ.

export const CORRECTIONS = [];
