// The same, for a library that imports only this entry.
import Default, { EventEmitter, stop } from 'hookrail/lite';

export const bus = new EventEmitter();
export const door = new Default<{ ring: [times: number] }, { tone: [pitch: number] }>();
export const final = stop(1);
export const classes = [Default, EventEmitter] as const;
export const facade = { on: door.on.bind(door), add: door.add.bind(door) };
export const Anonymous = class extends EventEmitter {};
