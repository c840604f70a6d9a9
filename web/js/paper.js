// The library's own pages, on the screen and on the printer. Each lives in a shadow root, with its
// styles given as objects, since the content security policy admits no <style>.
import {find} from './dom.js';

/** The page has the sheet's heading and totals already. */
const ON_SCREEN = 'body{margin:14px auto}h1,h1~.tiles{display:none}'
  + '.part:first-of-type h2.material{margin-top:0}';

/**
 * @param {HTMLElement} host
 * @param {string} html a page as the library writes it, in which users' text is escaped
 * @param {string} [more] further styles
 */
function lay(host, html, more = '') {
  const styles = new CSSStyleSheet();
  styles.replaceSync((/<style>([^]*?)<\/style>/.exec(html)?.[1] ?? '') + more);
  const page = new DOMParser().parseFromString(
    `<!DOCTYPE html>${html.slice(html.indexOf('<body>'))}`, 'text/html');
  const root = host.shadowRoot ?? host.attachShadow({mode: 'open'});
  root.adoptedStyleSheets = [styles];
  root.replaceChildren(page.body);
  return styles;
}

/** The sheet on the screen, which is what the browser's own Print prints. */
let shown = '';
/** A page that is being printed in its place. */
let printing = '';

/** @param {string} html or '' for none */
export function showSheet(html) {
  shown = html;
  find('#preview').hidden = !html;
  find('#preview').classList.remove('outdated');
  lay(find('#sheet'), html, ON_SCREEN);
  // On paper a job's summary comes first. Here the patterns do, so that they show with the curve.
  const summary = find('#sheet').shadowRoot?.querySelector('.part:has(h1)');
  summary?.parentElement?.append(summary);
}

/** @param {string} html */
export function printPage(html) {
  printing = html;
  print();
}

export function startPaper() {
  const host = find('#printed');
  addEventListener('beforeprint', () => {
    // The paper's size and margins count only in the document itself.
    const paper = new CSSStyleSheet();
    paper.replaceSync([...lay(host, printing || shown).cssRules]
      .filter((rule) => rule instanceof CSSPageRule).map((rule) => rule.cssText).join(''));
    document.adoptedStyleSheets = [paper];
    host.classList.toggle('filled', Boolean(printing || shown));
  });
  addEventListener('afterprint', () => {
    printing = '';
  });
}
