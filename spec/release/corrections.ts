// The results that are meant to differ from the last release's. Each has three fields:
//
// - `reason` says what is right.
// - `example` is a program, a list of steps as `programs.ts` makes them, that must still differ.
// - `explains` says whether a program differs for this reason. It is given the steps, cut down until
//   no step or option can go.
export const CORRECTIONS = [];
