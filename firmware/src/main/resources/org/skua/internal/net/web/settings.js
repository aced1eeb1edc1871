// The settings form, which is made from the instrument's own declarations, and the other ways to change the instrument.
import { byId, element, setText } from "./dom.js";
import { post } from "./link.js";

/** By key: the input, and the value that is in force. */
const fields = new Map();

let denied = false;
let busy = false;
let capturing = true;

const valueOf = (input) => (input.type === "checkbox" ? String(input.checked) : input.value);
const isEdited = ({ input, inForce }) => valueOf(input) !== inForce;
const edits = () => [...fields].filter(([, field]) => isEdited(field)).map(([key, { input }]) => [key, valueOf(input)]);

function revert({ input, inForce }) {
  if (input.type === "checkbox") input.checked = inForce === "true";
  else input.value = inForce;
}

/** Follows what is in force, whoever changed it, but leaves alone a field that is being edited. */
export function showSettings({ right, settings }) {
  const all = Object.entries(settings);
  const live = all.filter(([, setting]) => setting.live);
  if (live.map(([key]) => key).join() !== [...fields.keys()].join()) buildForm(live);
  for (const [key, { value }] of live) {
    const field = fields.get(key);
    const edited = isEdited(field);
    field.inForce = value;
    if (!edited) revert(field);
  }
  const fixed = ([key, { value, unit, help }]) => [
    element("dt", { title: help }, key),
    element("dd", {}, value && `${value} ${unit}`),
  ];
  byId("fixed-settings").replaceChildren(...all.filter(([, setting]) => !setting.live).flatMap(fixed));
  denied = right === "denied";
  byId("denied").hidden = !denied;
  byId("token-field").hidden = right !== "token";
  refresh();
}

export function showCapturing(on) {
  capturing = on;
  setText(byId("capture"), on ? "Stop capture" : "Start capture");
}

function buildForm(settings) {
  fields.clear();
  const sectionOf = ([key]) => key.split(".")[0];
  const group = (section) => {
    const rows = settings.filter((setting) => sectionOf(setting) === section).map(row);
    return element("div", {}, element("h3", {}, section), ...rows);
  };
  byId("live-settings").replaceChildren(...[...new Set(settings.map(sectionOf))].map(group));
}

function row([key, setting]) {
  const input = Object.assign(inputFor(setting), { id: key, name: key });
  const field = { input, inForce: setting.value };
  fields.set(key, field);
  revert(field);
  const range = ["boolean", "choice"].includes(setting.kind) ? "" : ` Must be ${setting.range}.`;
  const help = element("span", { className: "note", id: `${key}-help` }, setting.help + range);
  input.setAttribute("aria-describedby", help.id);
  const label = element("label", { htmlFor: key }, setting.unit ? `${key} (${setting.unit})` : key);
  return element("div", { className: "setting" }, label, input, help);
}

/** Numbers get a text field too: the instrument alone judges a value, and knows spellings such as 1e-7. */
function inputFor({ kind, choices }) {
  if (kind === "boolean") return element("input", { type: "checkbox" });
  if (kind === "choice") return element("select", {}, ...choices.map((choice) => element("option", {}, choice)));
  const inputMode = kind === "integer" ? "numeric" : "text";
  return element("input", { type: "text", inputMode, autocomplete: "off", autocapitalize: "off", spellcheck: false });
}

function refresh() {
  const edited = edits().length > 0;
  for (const field of fields.values()) {
    field.input.classList.toggle("edited", isEdited(field));
    field.input.disabled = denied;
    if (!isEdited(field)) field.input.ariaInvalid = null;
  }
  byId("apply").disabled = byId("undo").disabled = busy || !edited;
  // Only what is in force is saved, so edits must be applied or undone first.
  byId("save").disabled = busy || denied || edited;
  byId("capture").disabled = busy || denied;
}

function tell(status, text) {
  Object.assign(byId("outcome"), { className: text && `key ${status}`, textContent: text });
}

/** Sends one request at a time, and says how it went. `onDone` takes the reply and gives the words for a success. */
async function order(path, body, onDone) {
  busy = true;
  tell("unknown", "Waiting for the instrument…");
  refresh();
  try {
    tell("nominal", onDone(await post(path, body, byId("token").value.trim())));
  } catch ({ message }) {
    tell("error", `Not done: ${message}`);
    for (const [key, { input }] of fields) input.ariaInvalid = String(message.includes(key));
    if (message.includes("token")) byId("token").focus();
  }
  busy = false;
  refresh();
}

byId("form").oninput = () => {
  tell("", "");
  refresh();
};

byId("form").onsubmit = (submission) => {
  submission.preventDefault();
  const sent = edits();
  order("api/settings", Object.fromEntries(sent), (reply) => {
    // What was sent is no longer an edit, so the field takes the instrument's own spelling.
    for (const [key, value] of sent) fields.get(key).inForce = value;
    showSettings(reply);
    return "Applied. Save to keep it after a restart.";
  });
};

byId("undo").onclick = () => {
  fields.forEach(revert);
  tell("", "");
  refresh();
};

byId("save").onclick = () => order("api/settings/save", {}, () => "Saved.");

byId("capture").onclick = () =>
  order("api/capture", { capturing: !capturing }, (reply) => {
    showCapturing(reply.capturing);
    return reply.capturing ? "Capture started." : "Capture stopped.";
  });
