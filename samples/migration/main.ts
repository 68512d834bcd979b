import * as after from './after.js';
import * as before from './before.js';
import { createService } from './service.js';

const ids = Array.from({ length: 20 }, (_, n) => n + 1);

for (const [name, { loadUsers }] of Object.entries({ before, after })) {
  const { lookUp, calls } = createService();
  const users = await loadUsers(ids, lookUp);
  console.log(`${name}: ${users.length} users in ${calls.length} calls: ${users.join(', ')}`);
}
