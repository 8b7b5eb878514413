import type { AddressInfo } from 'node:net';
import { createSite } from './site';

createSite(console.error).then((server) => {
  server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    console.log(`Open ${url}/?name=Ada to switch plugins, and ${url}/explain to see what they do.`);
  });
});
