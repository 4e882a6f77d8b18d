/**
 * The reader's language, by folder of `lib/i18n`. In the offline game's bundle every translation is
 * replaced by a reference to this, which is filled in before any of them is loaded.
 *
 * @module
 */
export const WORDS: Record<string, unknown> = {};
