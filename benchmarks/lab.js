// Runs in JupyterLab's page, for benchmarks/lab.py.
globalThis.bench = (() => {
  const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
  const notebook = jupyterapp.shell.currentWidget;
  const outputs = () => [...document.querySelectorAll(".jp-OutputArea-output:has([role=slider])")];
  const handles = () => outputs().map((output) => output.querySelector("[role=slider]"));
  const isAt = (handle, end) => handle.getAttribute("aria-valuenow") === handle.getAttribute(`aria-value${end}`);
  let [lastPainted, unpainted, frames] = [0, 0, 0];

  async function changed() {
    unpainted++;
    await new Promise(requestAnimationFrame);
    await pause(0);
    lastPainted = performance.now();
    unpainted--;
  }
  document.addEventListener("load", ({ target }) => target.tagName === "IMG" && changed(), true);
  document.addEventListener("scenepainted", changed);
  const contents = new MutationObserver(changed);
  notebook.sessionContext.statusChanged.connect((_, status) => (frames += status === "idle"));

  function watch() {
    contents.disconnect();
    for (const part of outputs()[0].querySelectorAll(".widget-html-content")) contents.observe(part, { childList: true });
  }

  // The milliseconds until the last of what a press changes has been painted.
  async function press(handle, forwards, quiet) {
    const [start, before] = [performance.now(), frames];
    handle.dispatchEvent(new KeyboardEvent("keydown", { key: forwards ? "ArrowRight" : "ArrowLeft" }));
    do {
      await pause(quiet);
      if (performance.now() > start + 20_000) throw new Error("The press changed nothing.");
    } while (frames === before || unpainted || lastPainted < start || performance.now() < lastPainted + quiet);
    return lastPainted - start;
  }

  // The times for our slider and for the peer's, after one press of each that is not timed.
  async function presses(count) {
    watch();
    const [both, times] = [handles(), [[], []]];
    const first = isAt(both[0], "min");
    for (let n = 0; n <= count; n++) {
      for (const [index, handle] of both.entries()) {
        await pause(Math.random() * 17); // so that presses fall at all points between two frames of the screen
        times[index].push(await press(handle, (n + first) % 2, 100));
      }
    }
    return times.map((each) => each.slice(1));
  }

  // The times for the first slider alone.
  async function alone(count) {
    watch();
    const times = [];
    for (let n = 0; n < count; n++) times.push(await pause(Math.random() * 17).then(() => press(handles()[0], n % 2, 100)));
    return times;
  }

  // The number of frames that arrive after the last move of a drag, and the milliseconds until the last is painted.
  async function drag() {
    const [handle] = handles();
    const [track, grip] = [handle.closest(".noUi-base"), handle].map((part) => part.getBoundingClientRect());
    const from = grip.x + grip.width / 2;
    const to = from - track.left > track.width / 2 ? track.left - 5 : track.right + 5;
    const send = (type, clientX) =>
      handle.dispatchEvent(new MouseEvent(type, { bubbles: true, buttons: 1, clientX, clientY: grip.y }));
    send("mousedown", from);
    for (let step = 1; step <= 20; step++) {
      await new Promise(requestAnimationFrame);
      send("mousemove", from + ((to - from) * step) / 20);
    }
    const [end, before] = [performance.now(), frames];
    send("mouseup", to);
    await pause(1000);
    if (!isAt(handle, "min") && !isAt(handle, "max")) throw new Error("The drag did not reach the end.");
    return [frames - before, Math.max(0, lastPainted - end)];
  }

  async function moves(count) {
    const [handle] = handles();
    const first = isAt(handle, "min");
    for (let n = 0; n < count; n++) await press(handle, n % 10 < 5 === first, 5);
  }

  async function run(index, source) {
    if (source) notebook.model.cells.get(index).sharedModel.setSource(source);
    notebook.content.activeCellIndex = index;
    await jupyterapp.commands.execute("notebook:run-cell");
  }

  async function runs(count) {
    for (let n = 0; n < count; n++) await run(1);
  }

  return { presses, alone, drag, moves, run, runs };
})();
