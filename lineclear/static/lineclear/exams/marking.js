import { byId, embedded } from "../desk/dom.js";
import { drawFigure } from "../questions/figures.js";

const figure = byId("figure") && embedded("figure-parts");
if (figure) byId("figure").append(drawFigure(figure));
