// Clocks for the browser benchmark, put into each page before its own scripts.

{
  const frame = () => new Promise(requestAnimationFrame);
  const until = (holds) => new Promise((resolve) => {
    const look = () => holds() && (observer.disconnect(), resolve(performance.now()));
    const observer = new MutationObserver(look);
    observer.observe(document, {subtree: true, attributes: true, childList: true});
    look();
  });
  const answered = () => until(() => document.body.dataset.pending === "false");
  let pressed = 0, shown = null, drawn = 0, key = "ArrowRight";

  // Text is the top layer of a picture, so the last of it marks the end of a redraw.
  const fillText = CanvasRenderingContext2D.prototype.fillText;
  CanvasRenderingContext2D.prototype.fillText = function (...text) {
    fillText.apply(this, text);
    drawn = performance.now();
  };
  addEventListener("keydown", (event) => {
    pressed = event.timeStamp;
    shown = new Promise((resolve) => setTimeout(resolve)).then(answered);
  }, true);

  // An older build's view has no messages to listen to.
  addEventListener("DOMContentLoaded", async () => (await window.bicritView)?.addEventListener?.("message", ({detail}) => {
    Object.assign(probes.parts, detail.contents?.pictures.network.parts);
  }));

  const probes = window.probes = {
    // The parts of the network's picture that Python has sent.
    parts: {},
    ready: until(() => document.body?.dataset.state === "ready"),
    // The second frame after the picture is in the document begins once the first has been painted.
    picture: until(() => document.querySelector("#network-preview svg") && !document.body.dataset.covered).then(frame).then(frame).then(() => performance.now()),
    async open(hash) {
      key = "ArrowRight";
      location.hash = hash;
      await new Promise((resolve) => setTimeout(resolve, 1500));
      await answered();
    },
    // To and fro through the steps, so that every press changes the picture.
    onward() {
      if (document.body.dataset.end === "true") key = "ArrowLeft";
      if (document.querySelector("#timeline input").value === "0") key = "ArrowRight";
      return key;
    },
    // Until the step is painted. In a dense view, the labels of the arcs that it is not about may follow.
    async redrawn() {
      const replied = await shown;
      for (let frames = 0; frames < 3; frames++) await frame();
      return Math.max(drawn, replied) - pressed;
    },
    async labelled() {
      const answeredAt = await until(() => document.body.dataset.labelling !== "true");
      return Math.max(answeredAt - pressed, await probes.redrawn());
    },
    // From a key press until the browser has shown the frame that answers it.
    async painted() {
      await shown;
      await frame();
      await frame();
      return performance.now() - pressed;
    },
    async click(selector) {
      const began = performance.now();
      document.querySelector(selector).click();
      return (await answered()) - began;
    },
  };
}
