export { DealSampler as Guesser } from "./sampler.ts";
