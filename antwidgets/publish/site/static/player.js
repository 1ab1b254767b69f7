// Plays recorded widgets under their controls. publish/site/player.py writes the HTML.
(() => {
  const TICK = 40; // milliseconds for one step of a clock, as in the notebook
  const SLOWEST_TICK = 125; // a clock with few recorded steps runs fast rather than jerk

  class Player {
    #near = false;
    #busy = false;
    #again = false;
    #touched = false;
    #clocks = new Map();

    constructor(root) {
      const { frames, controls } = JSON.parse(root.dataset.widget);
      const [figure, scene] = [".aw-figure", ".aw-scene"].map((name) => root.querySelector(name));
      this.root = root;
      this.recording = new antwidgets.Recording(frames);
      this.figure = figure && new antwidgets.Figure(figure);
      this.scene = scene && new antwidgets.Scene(scene);
      this.controls = [...root.querySelectorAll(".aw-control")].map((row, n) => {
        const home = controls[n].stops.indexOf(controls[n].start);
        const control = { ...controls[n], row, field: row.querySelector("input, select"), home, at: home };
        control.field.addEventListener("input", () => this.move(control, this.#read(control)));
        row.querySelector(".aw-play")?.addEventListener("click", () => this.#play(control));
        return control;
      });
      root.querySelector(".aw-reset")?.addEventListener("click", () => this.reset());
      for (const event of ["pointerenter", "focusin"]) {
        root.querySelector(".aw-controls")?.addEventListener(event, () => this.recording.index().catch(() => {}));
      }
      const watcher = new IntersectionObserver((seen) => this.#approach(seen.at(-1).isIntersecting), {
        rootMargin: "200px",
      });
      watcher.observe(root);
    }

    #read({ kind, field }) {
      return kind === "toggle" ? Number(field.checked) : kind === "menu" ? field.selectedIndex : Number(field.value);
    }

    #put(control, at) {
      const { kind, field, row, texts } = control;
      control.at = at;
      if (kind === "toggle") field.checked = Boolean(at);
      else if (kind === "menu") field.selectedIndex = at;
      else (field.value = at), field.setAttribute("aria-valuetext", texts[at]);
      row.querySelector("output").textContent = kind === "toggle" ? ["off", "on"][at] : texts[at];
    }

    move(control, at) {
      for (const other of this.controls) {
        const apart = other.group !== control.group && other.group !== null && control.group !== null;
        if (apart) this.#pause(other), this.#put(other, other.home);
      }
      this.#put(control, at);
      this.#touched = true;
      this.#refresh();
    }

    reset() {
      for (const control of this.controls) this.#pause(control), this.#put(control, control.home);
      this.#refresh();
    }

    #pause(control) {
      if (!this.#clocks.has(control)) return;
      clearInterval(this.#clocks.get(control));
      this.#clocks.delete(control);
      control.row.querySelector(".aw-play").textContent = "Play";
    }

    #play(control) {
      if (this.#clocks.has(control)) return this.#pause(control);
      const count = control.stops.length;
      const tick = () => this.#near && !document.hidden && !this.#busy && this.move(control, (control.at + 1) % count);
      this.#clocks.set(control, setInterval(tick, Math.min(SLOWEST_TICK, (TICK * control.of) / count)));
      control.row.querySelector(".aw-play").textContent = "Pause";
    }

    #approach(near) {
      this.#near = near;
      if (near && this.scene) this.#refresh();
      else if (!near && !this.#busy) this.#rest();
    }

    #rest() {
      this.scene?.close();
      this.recording.forget();
    }

    // One frame is drawn at a time, and then only the latest setting, so a fast drag builds up no queue.
    async #refresh() {
      this.#again = true;
      if (this.#busy) return;
      this.#busy = true;
      this.root.setAttribute("aria-busy", "true");
      try {
        while (this.#again) {
          this.#again = false;
          await this.#draw(this.controls.map(({ stops, at }) => stops[at]).join());
        }
        if (!this.#near) this.#rest();
        else if (this.#touched) this.recording.loadAll().catch(() => {});
      } catch (error) {
        this.controls.forEach((control) => this.#pause(control));
        this.root.querySelector(".aw-message").textContent = "This setting could not be loaded. Move a control to try again.";
        console.error(error);
      } finally {
        this.#busy = false;
        this.root.setAttribute("aria-busy", "false");
      }
    }

    async #draw(key) {
      const frame = (await this.recording.index()).frames[key];
      await this.figure?.show(this.recording, frame.layers);
      for (const readout of this.root.querySelectorAll("[data-readout]")) {
        readout.textContent = frame.readouts[readout.dataset.readout] ?? "–";
      }
      this.root.querySelector(".aw-message").textContent = frame.message;
      await this.scene?.show(this.recording, frame.scene);
    }
  }

  for (const root of document.querySelectorAll(".aw-widget")) new Player(root);
})();
