// What a diagram shows with nothing moving, and at most one route lit.

export function atRest(diagram, route, lies = {}) {
  const atOn = (signal, at) => (signal.kind === "distant" ? "yellow" : at ? "dark" : "red");
  return {
    tracks: Object.fromEntries((diagram.routes[route] ?? []).map((index) => [diagram.pieces[index].track, "set"])),
    routes: route ? { [route]: { until: 0 } } : {},
    points: Object.fromEntries(diagram.points.map(({ number }) => [number, { position: lies[number] ?? "N", detected: true, locked: number in lies }])),
    aspects: Object.fromEntries(diagram.posts.flatMap((post) => post.signals.map((signal, at) => [signal.name, atOn(signal, at)]))),
    sections: {},
    markers: {},
    blocked_lines: [],
  };
}
