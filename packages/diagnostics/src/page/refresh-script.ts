/** Runs in the browser. It asks for the page's own address, so it works under any prefix or proxy. */
export const REFRESH_SCRIPT = `
async function refresh() {
  try {
    if (document.hidden) return;
    const response = await fetch(location.origin + location.pathname + location.search, {
      signal: AbortSignal.timeout(10000),
    });
    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html').getElementById('rivulet');
    document.getElementById('offline').hidden = fresh !== null;
    // Hold still while someone is copying an error or tabbing through the links.
    const inUse = !getSelection().isCollapsed || document.querySelector('a:focus-visible');
    if (fresh && !inUse) document.getElementById('rivulet').replaceWith(fresh);
  } catch {
    document.getElementById('offline').hidden = false;
  } finally {
    setTimeout(refresh, 1000);
  }
}
setTimeout(refresh, 1000);
`;
