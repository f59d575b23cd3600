// Signing in again changes the CSRF token, so the cookie's is fresher than the page's.
export function post(url, fields, options = {}) {
  const body = new URLSearchParams(fields);
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  body.set("csrfmiddlewaretoken", cookie?.[1] ?? document.querySelector("[name=csrfmiddlewaretoken]").value);
  return fetch(url, { method: "POST", body, redirect: "manual", signal: AbortSignal.timeout(20000), ...options });
}
