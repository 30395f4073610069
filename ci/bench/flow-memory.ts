// Prints the peak megabytes of one step on 128³ with a scalar. It is a process of its own, so that the peak is too.
import { taylorGreenFlow } from './taylor-green.js';

const flow = taylorGreenFlow(128);
const scalar = flow.addScalar(0.01, 'sin(x)');
flow.advance(0, flow.largestStep());
scalar.atNodes();
console.log(process.resourceUsage().maxRSS / 1024);
