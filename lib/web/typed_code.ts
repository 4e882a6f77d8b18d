export * from "../protocol/typed_code.ts";
