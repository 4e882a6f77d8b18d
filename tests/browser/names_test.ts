import { browserTest, newPage } from "../support/browser.ts";
import { runBigtwo, testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { tempFolder } from "../support/test.ts";
import { staticHost } from "../offline/support.ts";

browserTest("a name is kept where no table of the server's asks for it", async (browser, t) => {
  const page = await newPage(browser, table.QUICK);

  await t.step("in the guided deal", async () => {
    await using server = await testServer();
    await table.sitDown(page, `${server.url}/t/new`, "Ada");
    await page.goto(`${server.url}/learn`);
    await table.sees(page, ".at-bottom .name", "Ada");
  });

  await t.step("from one table on the device to the next", async () => {
    await using folder = await tempFolder();
    await runBigtwo(["export-site", folder.path]);
    await using host = staticHost(folder.path, "/bigtwo/");
    const url = `http://127.0.0.1:${host.addr.port}/bigtwo/`;
    await table.sitDown(page, `${url}?/t/new`, "Bo");
    await page.goto(`${url}?/t/new?bots=easy`);
    await table.sees(page, ".at-bottom .name", "Bo");
  });
});
