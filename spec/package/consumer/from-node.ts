// Code written against Node's types, with only the import changed. It is never run.
/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-function-type -- as such code does */
import { once as nodeOnce, type EventEmitter as NodeEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { inherits } from 'node:util';
import type { EventEmitter as EventEmitter3 } from 'eventemitter3';
import events, {
  captureRejectionSymbol,
  errorMonitor,
  EventEmitter,
  EventEmitterAsyncResource,
  getEventListeners,
  on,
  once,
  setMaxListeners,
} from 'hookrail';
import * as aliased from 'hookrail/node';

class Queue extends EventEmitter {
  static stop = 'a static of its own';

  constructor(options: {
    size?: number;
    captureRejections?: boolean;
    hooks?: { onDrain(): void };
  }) {
    super(options);
  }
  override on(event: 'job', listener: (id: number) => void): this;
  override on(event: string | symbol, listener: (...args: any[]) => void): this;
  override on(event: string | symbol, listener: (...args: any[]) => void) {
    return super.on(event, listener);
  }
  override emit(event: string, ...args: unknown[]): boolean {
    return super.emit(event, ...args);
  }
  override removeAllListeners(event?: string) {
    return super.removeAllListeners(event);
  }
  [captureRejectionSymbol](error: Error, event: string | symbol) {
    console.error(event, error);
  }
}

interface Socket extends EventEmitter {
  on(event: 'data', listener: (chunk: Buffer) => void): this;
  on(event: string, listener: Function): this;
  once(event: 'close', listener: () => void): this;
  off(event: string, listener: Function): this;
  emit(event: 'data', chunk: Buffer): boolean;
}

function Legacy(this: EventEmitter) {
  EventEmitter.call(this);
}
inherits(Legacy, EventEmitter);

const queue = new Queue({ size: 1 });
const plain: events.EventEmitter = new events.EventEmitter({ captureRejections: true });
const typed = new EventEmitter<{ data: [chunk: string] }>();
export const assignable: [NodeJS.EventEmitter[], NodeEmitter, EventEmitter3, Socket?] = [
  [queue, plain, typed, new aliased.EventEmitter(), new EventEmitterAsyncResource({ name: 'a' })],
  plain,
  plain,
];

plain.on('a', (first, second) => first.anything(second)).on(errorMonitor, (error) => error.message);
plain.listeners('a').forEach((listener) => plain.removeListener('a', listener as () => void));
export const raw: Function[] = plain.rawListeners('a');
export const names: (string | symbol)[] = plain.eventNames();
plain.listenerCount('a', raw[0]);
EventEmitter.defaultMaxListeners =
  EventEmitter.listenerCount(plain, 'a') + getEventListeners(plain, 'a').length;
setMaxListeners(5, plain, new EventTarget(), new PassThrough());

export async function wait(options: events.Abortable, { signal }: AbortController) {
  const [code] = await once(process, 'exit', options);
  for await (const [chunk] of on(new PassThrough(), 'data', { signal })) chunk.write(code);
  using listening = aliased.addAbortListener(signal, (event) => event.type);
  return [listening, await nodeOnce(plain, 'a'), await nodeOnce(typed, 'data')];
}

export class Tap extends PassThrough {
  ended = async () => (await once(this, 'close')) as [code: number];
}

export const made: NodeEmitter = new EventEmitter();
export const configured: NodeEmitter = new EventEmitter({ captureRejections: true });
export const maker: new () => NodeJS.EventEmitter = EventEmitter;

export const callOn = (listener: Parameters<EventEmitter['on']>[1]) => listener(1);
export const callOff = (listener: Parameters<EventEmitter['off']>[1]) => listener(1);
export const listen = (emitter: InstanceType<typeof EventEmitter>) => emitter.on('x', () => {});
export const check = (options: EventEmitter.Abortable) => options.signal?.throwIfAborted();

export class Client extends EventEmitter {
  static prefixed = 5;
  static init(url: string) {
    return [url, new Client()];
  }
  override [EventEmitter.captureRejectionSymbol](error: Error, event: string, id: number) {
    console.error(error, event, id);
  }
}
