import { testChecks } from 'peclet/vitest';

await testChecks();
