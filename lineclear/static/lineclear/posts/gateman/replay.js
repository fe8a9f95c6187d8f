import { drawScene } from "./scene.js";

export function replayPart(container, { lodge }) {
  const show = drawScene(container, lodge);
  return (panel) => show(panel, 0);
}
