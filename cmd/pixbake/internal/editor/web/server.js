// Calls to the server. The page's own address holds the token, so these are relative.

// A Refusal is the server's answer; any other error means that there was none.
// Its code names the kind of problem, such as "unsafe-path".
export class Refusal extends Error {
  /** @param {{ code: string, message: string }} problem */
  constructor({ code, message }) {
    super(message);
    this.code = code;
  }
}

/**
 * The editor refuses a call in JSON. A request that never reaches the editor is refused in plain text.
 * @param {Response} response
 * @returns {Promise<Refusal>}
 */
async function refusalOf(response) {
  const isJSON = response.headers.get("Content-Type") === "application/json";
  if (isJSON) return new Refusal(await response.json());
  const message = (await response.text()).trim();
  return new Refusal({ code: "other", message });
}

export async function call(action, fields = {}) {
  const response = await fetch(action, { method: "POST", body: fields instanceof Blob ? fields : JSON.stringify(fields) });
  if (!response.ok) throw await refusalOf(response);
  return response.json();
}

export const setup = await call("setup");

// Hands a file over, for a table to name. Nothing is written yet.
export async function upload(file) {
  if (file.size > setup.maxUpload) {
    const message = `${file.name} is over the limit of ${setup.maxUpload >> 20} MiB; make it smaller`;
    throw new Refusal({ code: "too-large", message });
  }
  return call(`upload?name=${encodeURIComponent(file.name)}`, file);
}

// Resolves to a file that the user picks.
export function chooseFile() {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file", onchange: () => resolve(input.files[0]) });
    input.click();
  });
}
