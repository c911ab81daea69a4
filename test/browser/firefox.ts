import { firefox } from "playwright-core";

/** The system's own Firefox, by WebDriver BiDi. It can look up no address, so none of its own services starts. */
export async function launchFirefox() {
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath: "/usr/bin/firefox",
    firefoxUserPrefs: { "network.dns.disabled": true },
  });
  // Playwright asks each context for emulations that Firefox ESR does not have, and that no test needs.
  const session = browser._connection.toImpl(browser)._browserSession;
  const send = session.send.bind(session);
  session.send = (method: string, words: object) =>
    method.startsWith("emulation.") ? Promise.resolve({}) : send(method, words);
  return browser;
}
