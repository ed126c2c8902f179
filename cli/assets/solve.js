// Draws the map of a solution, and sorts and filters its table. Names only ever reach the page
// through textContent and fillText, so they stay text.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { sites, open, assignment, weights, globe, siteNames } = data;
const clients = data.clients ?? sites;
const clientNames = data.clientNames ?? siteNames;
const canvas = byId("map");
const context = canvas.getContext("2d");

const PALETTE = ["#2a6fb5", "#e07b1a", "#2c9a55", "#cf3f3f", "#8659b5", "#14a0ac", "#c9549b",
                 "#8f8a1c", "#8a5a3c", "#56657a"];

// A point (x, y) of the data is drawn at (left + x * zoom, bottom - y * zoom).
const view = { left: 0, bottom: 0, zoom: 1, width: 0, height: 0 };
const screenX = (points, index) => view.left + points[2 * index] * view.zoom;
const screenY = (points, index) => view.bottom - points[2 * index + 1] * view.zoom;
const isVisible = (x, y) => x > -20 && y > -20 && x < view.width + 20 && y < view.height + 20;

// Each site takes the colour whose last few uses are farthest away.
function chooseColours() {
  const uses = PALETTE.map(() => []);
  const colours = new Map();
  for (const site of [...open].sort((a, b) => sites[2 * a] - sites[2 * b])) {
    const distanceTo = (other) =>
      Math.hypot(sites[2 * site] - sites[2 * other], sites[2 * site + 1] - sites[2 * other + 1]);
    const room = uses.map((users) => Math.min(...users.slice(-20).map(distanceTo)));
    const colour = room.indexOf(Math.max(...room));
    uses[colour].push(site);
    colours.set(site, colour);
  }
  return colours;
}

const colourOf = chooseColours();
const clientsOf = new Map(open.map((site) => [site, []]));
assignment.forEach((site, client) => clientsOf.get(site).push(client));
const bySize = [...open].sort((a, b) => clientsOf.get(b).length - clientsOf.get(a).length);

function drawGraticule() {
  const degreesPerPixel = globe.unit / view.zoom;
  const step = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 30]
    .find((degrees) => degrees / degreesPerPixel > 90) ?? 30;
  const west = (globe.west - view.left * degreesPerPixel) / globe.squeeze;
  const north = globe.south + view.bottom * degreesPerPixel;
  const rule = (x, y, width, height, degrees, sides) => {
    context.fillStyle = "#e9edf2";
    context.fillRect(x, y, width, height);
    context.fillStyle = "#8a93a3";
    const text = `${+Math.abs(degrees).toFixed(3)}°${degrees < 0 ? sides[1] : sides[0]}`;
    context.fillText(text, x + 4, height > 1 ? view.height - 5 : y - 4);
  };
  context.font = "11px system-ui, sans-serif";
  for (let line = Math.ceil(west / step); ; ++line) {
    const x = (line * step - west) * globe.squeeze / degreesPerPixel;
    if (x > view.width) break;
    rule(x, 0, 1, view.height, ((line * step + 180) % 360 + 360) % 360 - 180, "EW");
  }
  for (let line = Math.floor(Math.min(north, 90) / step); line * step >= -90; --line) {
    const y = (north - line * step) / degreesPerPixel;
    if (y > view.height - 20) break;
    rule(0, y, view.width, 1, line * step, "NS");
  }
}

function drawClosedSites() {
  context.strokeStyle = "#a4acba";
  context.lineWidth = 1;
  const size = sites.length > 4000 ? 2 : 6;
  for (let site = 0; 2 * site < sites.length; ++site) {
    const x = screenX(sites, site), y = screenY(sites, site);
    if (isVisible(x, y)) context.strokeRect(x - size / 2, y - size / 2, size, size);
  }
}

function drawCluster(site, radius) {
  const members = clientsOf.get(site)
    .map((client) => [screenX(clients, client), screenY(clients, client), client]);
  const siteX = screenX(sites, site), siteY = screenY(sites, site);
  if (!isVisible(siteX, siteY) && !members.some(([x, y]) => isVisible(x, y))) return;
  context.strokeStyle = context.fillStyle = PALETTE[colourOf.get(site)];
  if (radius > 1) {  // in a denser picture the lines would hide the dots
    context.globalAlpha = 0.35;
    context.lineWidth = Math.min(1.2, radius / 2.5);
    context.beginPath();
    for (const [x, y] of members) {
      context.moveTo(siteX, siteY);
      context.lineTo(x, y);
    }
    context.stroke();
  }
  context.globalAlpha = 0.85;
  for (const [x, y, client] of members) {
    const size = weights ? radius * (0.55 + Math.sqrt(weights[client]) / 5) : radius;
    if (size < 1.5) {
      context.fillRect(x - size, y - size, 2 * size, 2 * size);
    } else {
      context.beginPath();
      context.arc(x, y, size, 0, 2 * Math.PI);
      context.fill();
    }
  }
  context.globalAlpha = 1;
}

// Larger sites come first, and a name that would cover another is left out.
function drawNames(shown, size) {
  const taken = [];
  context.font = "600 13px system-ui, sans-serif";
  context.lineWidth = 4;
  context.lineJoin = "round";
  context.strokeStyle = "#fbfcfd";
  context.fillStyle = "#1d2430";
  for (const site of shown) {
    const text = (siteNames[site] || `${site + 1}`).slice(0, 30);
    const width = context.measureText(text).width;
    const x = Math.min(screenX(sites, site) + size, view.width - width - 4);
    const y = screenY(sites, site) - size / 2;
    const covers = (box) => x < box.x + box.width && box.x < x + width && Math.abs(y - box.y) < 15;
    if (taken.some(covers)) continue;
    taken.push({ x, y, width });
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}

function drawOpenSites() {
  const shown = bySize.filter((site) => isVisible(screenX(sites, site), screenY(sites, site)));
  const size = Math.max(3, Math.min(11, 90 / Math.sqrt(shown.length)));
  context.strokeStyle = "#1d2430";
  context.lineWidth = size / 7;
  for (const site of shown) {
    const square = [screenX(sites, site) - size / 2, screenY(sites, site) - size / 2, size, size];
    context.fillStyle = PALETTE[colourOf.get(site)];
    context.fillRect(...square);
    context.strokeRect(...square);
  }
  if (shown.length <= 80) drawNames(shown, size);
}

function draw() {
  view.width = canvas.clientWidth;
  view.height = canvas.clientHeight;
  canvas.width = view.width * devicePixelRatio;
  canvas.height = view.height * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  let visible = 1;
  assignment.forEach((_, client) => {
    if (isVisible(screenX(clients, client), screenY(clients, client))) ++visible;
  });
  if (globe) drawGraticule();
  if (data.showClosed) drawClosedSites();
  const radius = Math.max(0.6, Math.min(3.5, 130 / Math.sqrt(visible)));
  for (const site of open) drawCluster(site, radius);
  drawOpenSites();
  canvas.dataset.drawn = assignment.length;
}

// While a large map moves, its last picture is shifted and stretched; it is redrawn at rest.
let still = null;
let restTimer = 0;
function move(change) {
  if (assignment.length < 5000) {
    change();
    return draw();
  }
  if (!still) {
    still = { ...view, picture: document.createElement("canvas") };
    Object.assign(still.picture, { width: canvas.width, height: canvas.height });
    still.picture.getContext("2d").drawImage(canvas, 0, 0);
  }
  change();
  const factor = view.zoom / still.zoom;
  context.clearRect(0, 0, view.width, view.height);
  context.drawImage(still.picture, view.left - still.left * factor,
                    view.bottom - still.bottom * factor, view.width * factor, view.height * factor);
  clearTimeout(restTimer);
  restTimer = setTimeout(() => {
    still = null;
    draw();
  }, 150);
}

function zoomAbout(x, y, factor) {
  const allowed = Math.min(Math.max(view.zoom * factor, 1e-4), 100) / view.zoom;
  move(() => {
    view.left = x + (view.left - x) * allowed;
    view.bottom = y + (view.bottom - y) * allowed;
    view.zoom *= allowed;
  });
}

function fitTo(...pointLists) {
  const low = [Infinity, Infinity], high = [-Infinity, -Infinity];
  for (const points of pointLists) {
    points.forEach((value, index) => {
      low[index % 2] = Math.min(low[index % 2], value);
      high[index % 2] = Math.max(high[index % 2], value);
    });
  }
  const room = [canvas.clientWidth - 90, canvas.clientHeight - 60].map((side) => Math.max(side, 50));
  view.zoom = Math.min(...room.map((side, axis) => side / Math.max(high[axis] - low[axis], 1000)));
  view.left = canvas.clientWidth / 2 - view.zoom * (low[0] + high[0]) / 2;
  view.bottom = canvas.clientHeight / 2 + view.zoom * (low[1] + high[1]) / 2;
  draw();
}

function nearest(points, indices, x, y) {
  let best = null, least = 10;
  for (const index of indices) {
    const distance = Math.hypot(screenX(points, index) - x, screenY(points, index) - y);
    if (distance < least) [best, least] = [index, distance];
  }
  return best;
}

function describeAt(x, y) {
  const label = (noun, names, index) => `${noun} ${index + 1} ${names[index] ?? ""}`;
  const site = nearest(sites, open, x, y);
  if (site !== null) return `${label("Site", siteNames, site)}\nClients: ${clientsOf.get(site).length}`;
  const client = nearest(clients, assignment.keys(), x, y);
  if (client === null) return "";
  return `${label("Client", clientNames, client)}\n` +
         label("Served by site", siteNames, assignment[client]);
}

function connectMap() {
  const tip = byId("tip");
  const fitAll = () => fitTo(sites, clients);
  let grip = null;
  canvas.onpointerdown = (event) => {
    grip = { x: event.clientX - view.left, y: event.clientY - view.bottom };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointerup = canvas.onpointercancel = () => { grip = null; };
  canvas.onpointerleave = () => { tip.hidden = true; };
  canvas.onpointermove = (event) => {
    tip.textContent = grip ? "" : describeAt(event.offsetX, event.offsetY);
    tip.hidden = !tip.textContent;
    tip.style.left = `${Math.min(event.offsetX + 14, view.width - 220)}px`;
    tip.style.top = `${Math.min(event.offsetY + 14, view.height - 60)}px`;
    if (!grip) return;
    move(() => Object.assign(view, { left: event.clientX - grip.x, bottom: event.clientY - grip.y }));
  };
  canvas.onwheel = (event) => {
    event.preventDefault();
    zoomAbout(event.offsetX, event.offsetY, event.deltaY < 0 ? 1.2 : 1 / 1.2);
  };
  byId("in").onclick = () => zoomAbout(view.width / 2, view.height / 2, 2);
  byId("out").onclick = () => zoomAbout(view.width / 2, view.height / 2, 1 / 2);
  byId("fit").onclick = window.onresize = fitAll;
  fitAll();
}

function connectTable() {
  const body = document.querySelector("tbody");
  const rows = [...body.rows];
  const place = (points, index) => points.slice(2 * index, 2 * index + 2);
  for (const row of rows) {
    const site = +row.dataset.site;
    row.style.setProperty("--colour", PALETTE[colourOf.get(site)]);
    row.onclick = () => {
      fitTo(place(sites, site), clientsOf.get(site).flatMap((client) => place(clients, client)));
      canvas.scrollIntoView({ block: "nearest" });
    };
  }
  byId("filter").oninput = (event) => {
    const wanted = event.target.value.toLowerCase();
    for (const row of rows) {
      const site = +row.dataset.site;
      row.hidden = !`${site + 1} ${siteNames[site] ?? ""}`.toLowerCase().includes(wanted);
    }
  };
  document.querySelectorAll("th").forEach((heading, column) => {
    const text = (row) => row.cells[column].textContent;
    const number = (row) => +text(row).replaceAll(",", "");
    const compare = heading.className === "name" ? (a, b) => text(a).localeCompare(text(b))
                                                 : (a, b) => number(a) - number(b);
    let direction = -1;
    heading.onclick = () => {
      direction = -direction;
      body.append(...rows.sort((a, b) => direction * compare(a, b)));
    };
  });
}

connectTable();
connectMap();
