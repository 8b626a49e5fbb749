"use strict";

const all = (root, selector) => [...root.querySelectorAll(selector)];
const words = text => text ? text.split(" ") : [];

const articles = all(document, "article");
const tabs = all(document, "nav button");
const chooser = document.getElementById("function");
const sourceLines = new Map(all(document, "[data-line]").map(line => [line.dataset.line, line]));

// What is shown. The address holds it too, so that it can be linked to.
const state = { article: null, view: "asm", pass: 0, line: "" };

function currentView() {
  return state.article.querySelector(`.view[data-view="${state.view}"]`);
}

function render() {
  for (const article of articles) article.hidden = article !== state.article;
  for (const view of all(state.article, ".view")) view.hidden = view.dataset.view !== state.view;
  for (const tab of tabs) tab.setAttribute("aria-pressed", tab.dataset.view === state.view);
  document.getElementById("about").textContent = tabs.find(tab => tab.dataset.view === state.view).title;
  chooser.selectedIndex = articles.indexOf(state.article);
  mark("current", words(state.article.dataset.span).map(id => sourceLines.get(id)));
  if (state.view === "passes") showPass(currentView());
  lightUp();

  const address = new URLSearchParams({ func: state.article.dataset.name, view: state.view });
  if (state.view === "passes") address.set("pass", state.pass + 1);
  if (state.line) address.set("line", sourceLines.get(state.line).dataset.number);
  history.replaceState(null, "", "#" + address);
}

// mark gives a class to some elements, and takes it from all others.
function mark(name, elements) {
  for (const element of all(document, "." + name)) element.classList.remove(name);
  for (const element of elements) element.classList.add(name);
}

// reveal scrolls an element's pane, up or down only, if the element is out of sight.
function reveal(element) {
  const pane = element?.closest(".scroll");
  if (!pane) return;
  const offset = element.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  if (offset < 0 || offset > pane.clientHeight - 20) pane.scrollTop += offset - pane.clientHeight / 4;
}

function lightUp() {
  if (!state.line) return mark("lit", []);
  mark("lit", [sourceLines.get(state.line), ...all(currentView(), `[data-from~="${state.line}"]`)]);
}

// revealResults brings into sight, in each pane but one, the first thing that is lit or changed.
function revealResults(except) {
  for (const pane of [document.getElementById("source"), ...all(currentView(), "section:not([hidden])")]) {
    if (pane !== except) reveal(pane.querySelector(".lit") ?? pane.querySelector(".added, .removed"));
  }
}

// showPass shows the function before and after the chosen pass.
function showPass(view) {
  const buttons = all(view, ".passes button");
  const panes = all(view, "section");
  state.pass = Math.max(0, Math.min(state.pass, buttons.length - 1));
  buttons.forEach((button, i) => button.setAttribute("aria-pressed", i === state.pass));
  panes.forEach((pane, i) => pane.hidden = i !== state.pass && i !== state.pass + 1);
  const [before, after] = panes.slice(state.pass).map(pane => all(pane, ".code > div"));
  mark("removed", after ? missingFrom(after, before) : []);
  mark("added", after ? missingFrom(before, after) : []);
}

// missingFrom returns the lines that have no match among others. Values and
// blocks are renumbered from pass to pass, so their numbers do not count.
function missingFrom(others, lines) {
  const shape = line => line.textContent.replace(/\b([vbs])\d+| weight [^,]+/g, "$1") + (line.dataset.from ?? "");
  const unmatched = new Map();
  for (const key of others.map(shape)) unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
  return lines.filter(line => {
    const count = unmatched.get(shape(line)) ?? 0;
    unmatched.set(shape(line), count - 1);
    return count <= 0;
  });
}

function chooseFunction(article) {
  Object.assign(state, { article, pass: 0, line: "" });
  render();
  reveal(document.querySelector(".current"));
}

// selectLine selects a source line, and moves to its function unless the
// present view has code from it.
function selectLine(id) {
  state.line = id === state.line ? "" : id;
  if (!currentView().querySelector(`[data-from~="${id}"]`)) {
    state.article = articles.find(article => words(article.dataset.span).includes(id)) ?? state.article;
  }
}

function onClick(event) {
  const target = event.target.closest("button, [data-line], [data-from]");
  // A drag selects text to copy.
  if (!target || target.tagName !== "BUTTON" && !getSelection().isCollapsed) return;
  const id = target.dataset.line ?? words(target.dataset.from)[0];
  if (target.dataset.view) state.view = target.dataset.view;
  else if (target.tagName === "BUTTON") state.pass = all(target.parentNode, "button").indexOf(target);
  else if (id) selectLine(id);
  render();
  revealResults(target.closest("section"));
}

// The arrow keys step through the stages, and through each pass on the way.
function onKey(event) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || event.altKey || event.ctrlKey || event.metaKey || event.target === chooser) return;
  event.preventDefault();
  if (all(currentView(), ".passes button")[state.pass + step]) {
    state.pass += step;
  } else {
    state.view = tabs[tabs.findIndex(tab => tab.dataset.view === state.view) + step]?.dataset.view ?? state.view;
  }
  render();
  revealResults();
}

// Pointing at a register picks out its pieces, or its edges.
function onPoint(event) {
  const target = event.target.closest("g[data-register]");
  mark("followed", target ? all(target.closest("svg"), `[data-register~="${target.dataset.register}"]`) : []);
}

function openAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const article = articles.find(article => article.dataset.name === address.get("func")) ?? articles[0];
  if (tabs.some(tab => tab.dataset.view === address.get("view"))) state.view = address.get("view");
  chooseFunction(article);
  state.pass = (parseInt(address.get("pass"), 10) || 1) - 1;
  const candidates = [...words(article.dataset.span), ...sourceLines.keys()];
  state.line = candidates.find(id => sourceLines.get(id).dataset.number === address.get("line")) ?? "";
  render();
  revealResults();
}

if (articles.length > 0) {
  for (const article of articles) chooser.add(new Option(article.dataset.name));
  chooser.addEventListener("change", () => chooseFunction(articles[chooser.selectedIndex]));
  document.addEventListener("click", onClick);
  document.addEventListener("keydown", onKey);
  document.addEventListener("mouseover", onPoint);
  window.addEventListener("hashchange", openAddress);
  openAddress();
}
