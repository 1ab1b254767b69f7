// Readies the joined document for print. Paper cannot scroll, so whatever is too wide is made smaller.
MathJax.options.menuOptions = { settings: { assistiveMml: false } };
MathJax.chtml.scale = 0.97;

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// The fraction of an element's width for which there is room.
function fit(element) {
  const parts = [element, ...all("mjx-math", element)].map((part) => part.getBoundingClientRect().width);
  const room = element.parentElement.closest("p, li, div, th, td, section, article, nav, header").clientWidth;
  return room / Math.max(1, element.scrollWidth, ...parts);
}

const lines = (element) => element.offsetHeight / parseFloat(getComputedStyle(element).lineHeight);

// Chromium parts a paragraph of three lines in spite of "widows: 2". Short outputs and tables are read at a glance.
function keepShortBlocksWhole() {
  const paragraphs = all("article p").filter((paragraph) => lines(paragraph) < 3.9);
  const outputs = all(".aw-printed").filter((output) => lines(output) < 14.5);
  const tables = all("article table").filter((table) => lines(table) < 18);
  for (const block of [...paragraphs, ...outputs, ...tables]) block.style.breakInside = "avoid";
}

// Resolves to a sentence for each formula that could not be typeset and each picture that did not load.
async function readyForPrint() {
  // Laying out the whole book is slow, so it stays hidden until the maths and the fonts are in.
  await MathJax.startup.promise;
  await Promise.allSettled([...document.fonts].map((font) => font.load()));
  document.body.hidden = false;
  for (let pass = 0; pass < 3; pass++) {
    const wide = all(".aw-whole, .math:not(.aw-whole *), article table").filter((element) => fit(element) < 0.998);
    const sizes = wide.map((element) => parseFloat(getComputedStyle(element).fontSize) * fit(element) * 0.985);
    wide.forEach((element, n) => (element.style.fontSize = `${sizes[n]}px`));
  }
  keepShortBlocksWhole();
  const chapter = (element) => element.closest("article")?.dataset.title ?? "The contents";
  const missing = all("img").filter((image) => !image.naturalWidth);
  return [
    ...all("mjx-merror").map((error) => `“${chapter(error)}” has bad maths: ${error.dataset.mjxError}`),
    ...missing.map((image) => `“${chapter(image)}” has a picture that did not load.`),
  ];
}
