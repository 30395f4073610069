// A thread that draws its share of the charts.
import { workerData } from 'node:worker_threads';
import { drawHere, type Drawing } from './draw-all.js';

await drawHere(workerData as Drawing[]);
