"""A planner at the page of `anlcp serve`: headless Chromium under Selenium."""
import os
import shutil
import tempfile
from pathlib import Path

from support.browser import FLAGS, PROGRAM
from support.command import PATIENCE

try:
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.common.keys import Keys
    from selenium.webdriver.support.wait import WebDriverWait
except ImportError:
    webdriver = Keys = None

DRIVER = shutil.which("chromedriver")
AVAILABLE = bool(webdriver and DRIVER and PROGRAM)


class Planner:
    """One browser, which can reach nothing but loopback. To be closed."""

    def __init__(self, url):
        self.url = url
        self.folder = tempfile.TemporaryDirectory(prefix="anlcp-page-", ignore_cleanup_errors=True)
        self.downloads = Path(self.folder.name) / "downloads"
        options = webdriver.ChromeOptions()
        options.binary_location = PROGRAM
        for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
            if flag.startswith("--host-resolver-rules"):
                options.add_argument(f"{flag}, EXCLUDE 127.0.0.1")
            elif not flag.startswith("--remote-debugging"):
                options.add_argument(flag)
        options.add_argument("--no-proxy-server")
        options.add_argument(f"--user-data-dir={self.folder.name}/profile")
        options.add_experimental_option("prefs",
                                        {"download.default_directory": str(self.downloads)})
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        options.ignore_local_proxy_environment_variables()
        self.driver = webdriver.Chrome(service=Service(DRIVER), options=options)
        self.resize(1440, 900)

    def close(self):
        self.driver.quit()
        self.folder.cleanup()

    def resize(self, width, height):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def start_afresh(self):
        self.driver.get("about:blank")
        self.driver.execute_cdp_cmd("Storage.clearDataForOrigin",
                                    {"origin": self.url.rstrip("/"), "storageTypes": "indexeddb"})
        shutil.rmtree(self.downloads, ignore_errors=True)
        self.driver.get(self.url)
        self.see("#welcome")

    def until(self, condition):
        return WebDriverWait(self.driver, PATIENCE / 5, 0.05).until(lambda _: condition())

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def see(self, selector):
        """The element, once it shows."""
        return self.until(lambda: self.run(
            "const e = document.querySelector(arguments[0]); return e?.checkVisibility() && e",
            selector))

    def each(self, selector, expression="e.textContent"):
        """The expression's value for each element `e` that the selector finds."""
        return self.run(
            f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})", selector)

    def click(self, selector):
        element = self.see(selector)
        self.run("arguments[0].scrollIntoView({block: 'center'})", element)
        element.click()

    def press(self, *keys):
        self.driver.switch_to.active_element.send_keys(*keys)

    def type(self, selector, text):
        self.see(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, text)

    def load(self, name, content):
        path = Path(self.folder.name) / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        self.driver.find_element("id", "chooser").send_keys(str(path))

    def paste(self, text):
        self.run("const clipboardData = new DataTransfer();"
                 "clipboardData.setData('text/plain', arguments[0]);"
                 "document.activeElement.dispatchEvent(new ClipboardEvent('paste',"
                 "  {clipboardData, bubbles: true, cancelable: true}))", text)

    def answer(self, text):
        self.see("#doubt[open]")
        index = [text in choice for choice in self.each("#doubt-choices > *")].index(True)
        self.click(f"#doubt-choices > :nth-child({index + 1})")

    def rows(self, kind):
        """The cells on the table's page, less the empty row at its end."""
        return self.each(f"#{kind} tbody tr:not(.fresh)",
                         "[...e.querySelectorAll('input')].map(input => input.value)")

    def tiles(self, box="#result-tiles"):
        self.see(f"{box} div")
        return dict(self.each(f"{box} div",
                              "[e.firstChild.textContent, e.lastChild.firstChild.textContent]"))

    def sheet(self):
        """The sheet's text, once it is that of the chosen plan."""
        self.see("#result")
        self.see("#preview:not(.outdated)")
        return self.shadow("#sheet")

    def shadow(self, host, expression="root.firstChild.textContent"):
        return self.run(f"const root = document.querySelector('{host}').shadowRoot;"
                        f"return root && {expression}")

    def download(self, selector, ending):
        self.click(selector)
        return self.until(lambda: next(
            (path for path in self.downloads.glob(f"*{ending}") if path.stat().st_size), None))

    def errors(self):
        """What the console has logged since the last call, other than refused requests."""
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["source"] != "network"]
