// Calls to the server. The page's own address holds the token, so these are relative.

// A Refusal is the server's answer; any other error means that there was none.
export class Refusal extends Error {}

export async function call(action, fields = {}) {
  const response = await fetch(action, { method: "POST", body: fields instanceof Blob ? fields : JSON.stringify(fields) });
  if (!response.ok) throw new Refusal((await response.text()).trim());
  return response.json();
}

export const setup = await call("setup");

// Hands a file over, for a table to name. Nothing is written yet.
export async function upload(file) {
  if (file.size > setup.maxUpload) throw new Refusal(`${file.name} is over the limit of ${setup.maxUpload >> 20} MiB; make it smaller`);
  return call(`upload?name=${encodeURIComponent(file.name)}`, file);
}

// Resolves to a file that the user picks.
export function chooseFile() {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file", onchange: () => resolve(input.files[0]) });
    input.click();
  });
}
