
// One clock drives all that moves, and only while it is in sight.

const clock = {
  running: false,
  onchange: null,
  players: new Map(), // element to { advance, inSight }
  watcher: new IntersectionObserver((entries) => {
    for (const entry of entries) Object.assign(clock.players.get(entry.target) ?? {}, { inSight: entry.isIntersecting });
  }),
};

// Calls advance with the milliseconds that have been played since the last call.
function play(element, advance) {
  clock.players.set(element, { advance, inSight: false });
  clock.watcher.observe(element);
  clock.onchange();
}

// Forgets what is no longer on the page.
function sweepPlayers() {
  for (const element of clock.players.keys()) {
    if (element.isConnected) continue;
    clock.players.delete(element);
    clock.watcher.unobserve(element);
  }
  clock.onchange();
}

function setRunning(running) {
  clock.running = running;
  clock.onchange();
}

function startClock(pauseButton) {
  const longestStep = 250; // ms; a tab in the background gets no frames, and should not leap after
  let last = null;
  let request = 0;

  function tick(now) {
    const elapsed = Math.min(now - (last ?? now), longestStep);
    last = now;
    for (const player of clock.players.values()) {
      if (player.inSight) player.advance(elapsed);
    }
    request = requestAnimationFrame(tick);
  }

  clock.onchange = () => {
    pauseButton.hidden = clock.players.size === 0;
    pauseButton.textContent = clock.running ? "Pause" : "Play";
    cancelAnimationFrame(request);
    last = null;
    if (clock.running && clock.players.size > 0) request = requestAnimationFrame(tick);
  };
  pauseButton.onclick = () => setRunning(!clock.running);

  const reduced = matchMedia("(prefers-reduced-motion: reduce)");
  reduced.onchange = () => setRunning(!reduced.matches);
  setRunning(!reduced.matches);
}
