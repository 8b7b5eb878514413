import type { AddressInfo } from 'node:net';
import { createSite } from './site';

createSite(console.log, { active: ['greeting', 'thanks'] }).then((site) => {
  site.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
    const url = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
    console.log(`The site is at ${url}/?name=Ada, and its plugins at ${url}/admin`);
  });
  // A signal ends Node with no `exit` event, so `DESTRUCT` would not run by itself.
  for (const signal of ['SIGTERM', 'SIGINT']) {
    // The exit also ends any timer that a plugin has left.
    process.once(signal, () => site.shutDown().then(() => process.exit()));
  }
});
