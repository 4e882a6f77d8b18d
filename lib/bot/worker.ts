/**
 * A thread that thinks for a pool, one job at a time.
 *
 * @module
 */
import { runJob } from "./jobs.ts";

self.onmessage = ({ data }) => self.postMessage(runJob(data));
