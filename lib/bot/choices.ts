export { choicesFor, PASS } from "./hand.ts";
