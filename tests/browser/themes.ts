import { axeViolations, type Page } from "../support/browser.ts";

/**
 * What axe-core finds wrong with a page: by every rule in the light theme, and then in the dark by
 * the rules about colour, which is all that a theme changes.
 */
export async function violationsInBothThemes(page: Page): Promise<string[]> {
  await page.emulateMedia({ colorScheme: "light" });
  const light = await axeViolations(page);
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await axeViolations(page, ["color-contrast", "link-in-text-block"]);
  return [...light, ...dark.map((fault) => `dark: ${fault}`)];
}
