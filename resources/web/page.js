// Shows the screens that tis-gui has prepared. It counts wins, and knows no other mathematics.
"use strict";

const byId = (id) => document.getElementById(id);
const { pages, screens, rows } = JSON.parse(byId("lesson").textContent);
const main = byId("main");
const SVG = "http://www.w3.org/2000/svg";
const LEAST_SWIPE = 60;

let here = 0;
let picked = null; // the id of a vertex, such as "v1"
let invitation = ""; // what the status line says while nothing is picked
const histories = new Map(); // for each exercise, the games after each move

// ---- Screens

function build(row, inPicture) {
  const [tag, attributes, ...children] = rows[row];
  const isSvg = inPicture || tag === "svg";
  const made = isSvg ? document.createElementNS(SVG, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) {
    made.append(typeof child === "string" ? child : build(child, isSvg));
  }
  return made;
}

const all = (selector) => [...main.querySelectorAll(selector)];
const spoken = () => all(".said").map((part) => part.textContent);
const enable = (id, isOn) => byId(id).setAttribute("aria-disabled", !isOn);

function show(index) {
  const screen = screens[index];
  const saidBefore = spoken();
  const focused = main.contains(document.activeElement) && document.activeElement;
  if (screen.page !== screens[here].page) {
    picked = null;
    scrollTo(0, 0);
  }
  here = index;
  main.replaceChildren(build(screen.row, false));
  if (focused) (byId(focused.id) ?? byId("next")).focus({ preventScroll: true });
  invitation = byId("told")?.textContent;
  showPicking();

  const place = main.querySelector(".place")?.textContent;
  byId("slider").value = index;
  byId("slider").setAttribute("aria-valuetext", [pages[screen.page], place].join(" ").trim());
  byId("pages").value = screen.page;
  enable("back", index > 0);
  enable("next", index < screens.length - 1);
  byId("said").textContent = spoken().filter((text) => !saidBefore.includes(text)).join(" ");
}

function goTo(index) {
  if (index === here || !screens[index]) return;
  show(index);
  try {
    history.replaceState(null, "", `#${screens[index].link}`);
  } catch {
    // A course site may show the page in a frame that has no address of its own.
  }
}

// "#page-2" names that page's first screen, and so does a step that the page does not show.
function linked(hash) {
  const name = hash.slice(1);
  const exact = screens.findIndex((screen) => screen.link === name);
  const page = Number(/^page-(\d+)/.exec(name)?.[1]) - 1;
  return exact >= 0 ? exact : Math.max(screens.findIndex((screen) => screen.page === page), 0);
}

// ---- Picking a vertex

const vertexIds = () => all("#vertices button").map((button) => button.id.slice("pick-".length));
const nameOf = (id) => byId(`pick-${id}`).firstChild.textContent;
const listed = (ids) => new Intl.ListFormat("en-GB").format(ids.map(nameOf));
const arcsDrawn = () => all(".picture g[id*='-']");
const isExercise = () => "targets" in screens[here];

function showPicking() {
  const ids = vertexIds();
  if (!ids.length) return;
  for (const id of ids) {
    byId(`pick-${id}`).setAttribute("aria-pressed", id === picked);
    byId(id)?.classList.toggle("picked", id === picked);
  }
  if (isExercise()) showExercise(ids);
  else showGames(ids);
}

// Each screen has the results that are new since the one before it on its page.
function gamesOf(vertex) {
  const games = [];
  for (const screen of screens.slice(0, here + 1)) {
    if (screen.page !== screens[here].page) continue;
    for (const [winner, ...losers] of screen.results ?? []) {
      if (winner === vertex) for (const loser of losers) games[loser] = "won";
      else if (losers.includes(vertex)) games[winner] = "lost";
    }
  }
  return games;
}

function showGames(ids) {
  const games = picked && gamesOf(ids.indexOf(picked));
  const beaten = ids.filter((_, other) => games?.[other] === "won");
  const winners = ids.filter((_, other) => games?.[other] === "lost");
  for (const arc of arcsDrawn()) {
    const [from, to] = arc.id.split("-");
    arc.classList.toggle("win", from === picked && beaten.includes(to));
    arc.classList.toggle("loss", to === picked && winners.includes(from));
    arc.classList.toggle("faded", Boolean(games) && from !== picked && to !== picked);
  }
  const isHiding = byId(picked) && all(".win, .loss").length < beaten.length + winners.length;
  const results = () =>
    `${nameOf(picked)} beats ${listed(beaten) || "nobody"}. ` +
    `It loses to ${listed(winners) || "nobody"}.` +
    (isHiding ? " This picture does not draw them all." : "");
  byId("told").textContent = games ? results() : invitation;
}

function pick(id) {
  const winner = picked;
  picked = id === picked ? null : id;
  if (isExercise() && winner && picked) play(winner, picked);
  else showPicking();
}

// ---- Exercises. A game is written as the id of its arc, such as "v1-v2".

const reversed = (game) => game.split("-").reverse().join("-");
const played = () => histories.get(here)?.at(-1) ?? [];
const isOpen = (game) => byId(game)?.parentNode.classList.contains("moves") ?? false;

function record(games, news) {
  histories.set(here, [...(histories.get(here) ?? []), games]);
  tell(news);
}

function tell(news) {
  picked = null;
  showPicking();
  byId("told").prepend(`${news} `);
}

function play(winner, loser) {
  const game = `${winner}-${loser}`;
  const others = played().filter((one) => one !== game && one !== reversed(game));
  const both = listed([winner, loser]);
  if (!isOpen(game)) tell(`${both} have no game to play with each other.`);
  else if (played().includes(game)) record(others, `The game of ${both} is open again.`);
  else record([...others, game], `${nameOf(winner)} beats ${nameOf(loser)}.`);
}

function undo() {
  if (histories.get(here)?.pop()) tell("Taken back.");
}

function showExercise(ids) {
  const games = played();
  const isPlayed = (game) => games.includes(game) || games.includes(reversed(game));
  const isLeft = (game) => isOpen(game) && !isPlayed(game);
  const opponents = (id) => ids.filter((other) => isLeft(`${id}-${other}`));
  for (const arc of all(".picture .moves > g")) {
    arc.classList.toggle("played", games.includes(arc.id));
  }
  for (const line of all(".picture .game-left > g")) {
    line.classList.toggle("played", isPlayed(line.dataset.pair));
  }

  const standing = { met: [], passed: [], missed: [] };
  ids.forEach((id, vertex) => {
    const won = games.filter((game) => game.startsWith(`${id}-`));
    const wins = screens[here].wins[vertex] + won.length;
    const target = screens[here].targets[vertex];
    const isDone = opponents(id).length === 0;
    let state = "";
    if (wins > target) state = "passed";
    else if (wins === target) state = "met";
    else if (isDone) state = "missed";
    standing[state]?.push(id);
    showCount(id, wins, target, state, isDone);
  });

  const left = all(".picture .moves > g").length / 2 - games.length;
  const sentence = (game) => game.split("-").map(nameOf).join(" beats ");
  byId("moves").textContent = games.length ? `Your games: ${games.map(sentence).join("; ")}.` : "";
  enable("undo", Boolean(histories.get(here)?.length));
  enable("again", games.length > 0);
  if (picked) {
    const open = listed(opponents(picked));
    const hint = open && `It has yet to play ${open}.`;
    byId("told").textContent = `${nameOf(picked)} wins. Now pick the loser. ${hint}`;
  } else {
    byId("told").textContent = games.length ? standingWords(standing, left) : invitation;
  }
}

function showCount(id, wins, target, state, isDone) {
  const button = byId(`pick-${id}`);
  if (!button.querySelector("small")) button.append(document.createElement("small"));
  button.querySelector("small").textContent = ` ${wins} of ${target}`;
  for (const shown of [button, byId(id)]) {
    shown.classList.toggle("met", state === "met");
    shown.classList.toggle("off", state === "passed" || state === "missed");
  }
  const [number, under] = byId(id).querySelectorAll("text");
  if (number) number.textContent = number.textContent.replace(/^\d+/, wins);
  if (under) under.textContent = state === "met" && isDone ? "✓" : "wins";
}

function standingWords({ met, passed, missed }, left) {
  if (!left && !passed.length && !missed.length) return "✓ All the targets are met.";
  const groups = [["Target met", met], ["Target passed", passed], ["Too few wins", missed]];
  const words = groups
    .filter(([, ids]) => ids.length)
    .map(([label, ids]) => `${label}: ${listed(ids)}.`);
  return [...words, `Games left: ${left}.`].join(" ");
}

// ---- Pointer, fingers and keys

const vertexAt = (target) => target?.closest(".picture .vertices > g")?.id;

main.addEventListener("click", (event) => {
  const control = event.target.closest("button, a");
  const vertex = vertexAt(event.target) ?? /^pick-(.*)/.exec(control?.id)?.[1];
  if (vertex) pick(vertex);
  else if (control?.id === "undo") undo();
  else if (control?.id === "again" && played().length) record([], "All your games are open again.");
  else if (control?.hash) {
    event.preventDefault();
    goTo(linked(control.hash));
  } else if (picked && event.target.closest(".picture")) pick(picked);
});

// As in the program's window, a drag from the winner to the loser plays their game.
let draggedFrom;
main.addEventListener("pointerdown", (event) => (draggedFrom = vertexAt(event.target)));
main.addEventListener("pointerup", (event) => {
  const loser = vertexAt(document.elementFromPoint(event.clientX, event.clientY));
  if (isExercise() && draggedFrom && loser && loser !== draggedFrom) play(draggedFrom, loser);
});

main.addEventListener("touchmove", (event) => {
  if (isExercise() && draggedFrom) event.preventDefault(); // or the browser would scroll
}, { passive: false });

let swipeStart = null;
main.addEventListener("touchstart", (event) => {
  const isBusy = visualViewport.scale > 1.05 || (isExercise() && vertexAt(event.target));
  swipeStart = event.touches.length === 1 && !isBusy ? event.touches[0] : null;
}, { passive: true });
main.addEventListener("touchend", (event) => {
  if (!swipeStart) return;
  const across = event.changedTouches[0].clientX - swipeStart.clientX;
  const down = event.changedTouches[0].clientY - swipeStart.clientY;
  if (Math.abs(across) > Math.max(LEAST_SWIPE, 2 * Math.abs(down))) goTo(here - Math.sign(across));
});

document.addEventListener("keydown", (event) => {
  const hasCommand = event.ctrlKey || event.metaKey;
  if (hasCommand && event.key === "z" && isExercise()) undo();
  if (event.key === "Escape" && picked) pick(picked);
  if (hasCommand || event.altKey || event.shiftKey || event.target.matches("input, select")) return;
  const goals = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: screens.length - 1 };
  const goal = goals[event.key];
  if (goal !== undefined && screens.length > 1) {
    event.preventDefault();
    goTo(goal);
  }
});

byId("back").addEventListener("click", () => goTo(here - 1));
byId("next").addEventListener("click", () => goTo(here + 1));
byId("slider").addEventListener("input", (event) => goTo(Number(event.target.value)));
byId("pages").addEventListener("change", (event) => {
  goTo(linked(`#page-${event.target.selectedIndex + 1}`));
});
addEventListener("hashchange", () => show(linked(location.hash)));

byId("pages").append(...pages.map((name, page) => new Option(`${page + 1}. ${name}`, page)));
byId("pages").hidden = pages.length === 1;
byId("slider").max = screens.length - 1;
byId("controls").hidden = screens.length === 1;
show(linked(location.hash));
