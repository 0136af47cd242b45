// Starts Python, and shows each of its replies.

import {keepLink, watchLink} from "./address.js";
import {Channel, connect} from "./channel.js";
import {perform, savedNetworks} from "./effects.js";
import {listen, look} from "./input.js";
import {morph} from "./morph.js";
import {keepOffline} from "./offline.js";
import {Pictures} from "./pictures.js";

const body = document.body;
const byId = (id) => document.getElementById(id);

function progress(text, share) {
  byId("loading").firstChild.textContent = text;
  byId("loading").lastChild.value = share;
}

function stopped(reason) {
  if (body.dataset.state === "error") return;
  if (body.dataset.state === "loading") fail(`Bicrit could not be loaded: ${reason}`);
  else fail(`Python has stopped (${reason}). Restarting keeps your network and step.`, "Restart");
}

function show(reply) {
  Object.assign(body.dataset, reply.page);
  for (const [id, html] of Object.entries(reply.regions)) morph(byId(id), html);
  const dialog = byId("dialog");
  if (dialog.hasChildNodes() && !dialog.open) dialog.showModal();
  if (!dialog.hasChildNodes() && dialog.open) dialog.close();
  pictures.show(reply);
  if (reply.link) keepLink(reply.link, reply.elsewhere);
  for (const effect of reply.effects) perform(effect, send);
  if (reply.fault) console.error(reply.fault);
}

const python = connect(body.dataset.host, progress, stopped);
const channel = new Channel(python, show, stopped);
const send = channel.send.bind(channel);
const pictures = new Pictures(send);

send("address", location.origin + location.pathname);
send("look", look());
send("size", pictures.sizes());
send("saved", savedNetworks());
send("link", location.hash);
watchLink((hash) => send("link", hash));
listen(channel);
addEventListener("storage", () => send("saved", savedNetworks()));

try {
  await pictures.embed(python.started);
  await channel.open();
  await pictures.painted();
  if (body.dataset.state === "loading") body.dataset.state = "ready";
  for (const preview of document.querySelectorAll(".preview")) preview.remove();
  if (body.dataset.host === "worker") keepOffline();
} catch (error) {
  stopped(error.message);
}
