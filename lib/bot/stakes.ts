export { gains, gainScale as stakeOf } from "./gains.ts";
