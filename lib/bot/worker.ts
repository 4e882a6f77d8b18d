import { type JobName, JOBS } from "./jobs.ts";

self.onmessage = ({ data }: MessageEvent<{ name: JobName; input: never }>) => {
  self.postMessage(JOBS[data.name](data.input));
};
