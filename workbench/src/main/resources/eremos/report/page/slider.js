// Each canvas shows one frame of a tall picture that holds them all.
const slider = document.getElementById("time");
const play = document.getElementById("play");
const views = [...document.querySelectorAll("canvas[data-frames]")].map(canvas => {
  const frames = new Image();
  frames.onload = show;
  frames.src = canvas.dataset.frames;
  const context = canvas.getContext("2d", {willReadFrequently: true});
  const view = {canvas, frames, context, pointer: null};
  canvas.onpointermove = event => { view.pointer = event; read(view); };
  canvas.onpointerleave = () => { view.pointer = null; read(view); };
  return view;
});

function show() {
  const label = FILM.times[slider.value];
  document.getElementById("now").textContent = label;
  slider.setAttribute("aria-valuetext", label);
  for (const view of views.filter(each => each.frames.complete)) {
    view.context.drawImage(view.frames, 0, -slider.value * view.canvas.height);
    read(view);
  }
}

// The value under the pointer, found from its colour.
function read({canvas, context, pointer}) {
  const reading = canvas.parentNode.querySelector(".reading");
  if (!pointer) {
    reading.textContent = "";
    return;
  }
  const pixel = (offset, shown, count) => Math.max(0, Math.min(count - 1, Math.floor(offset / shown * count)));
  const x = pixel(pointer.offsetX, canvas.clientWidth, canvas.width);
  const y = pixel(pointer.offsetY, canvas.clientHeight, canvas.height);
  const [r, g, b] = context.getImageData(x, y, 1, 1).data;
  const {colours, values} = FILM.scales[canvas.dataset.scale];
  const gaps = colours.map(
    rgb => Math.abs((rgb >> 16) - r) + Math.abs((rgb >> 8 & 255) - g) + Math.abs((rgb & 255) - b));
  const value = values[gaps.indexOf(Math.min(...gaps))];
  reading.textContent = value === undefined ? "no value" : `about ${value} ${canvas.dataset.unit}`;
}

let timer = null;

function pause() {
  clearInterval(timer);
  timer = null;
  play.textContent = "Play";
}

play.onclick = () => {
  if (timer) {
    pause();
    return;
  }
  if (slider.value === slider.max) {
    slider.value = 0;
  }
  play.textContent = "Pause";
  timer = setInterval(() => {
    slider.stepUp();
    show();
    if (slider.value === slider.max) {
      pause();
    }
  }, Math.max(120, Math.min(500, 8000 / FILM.times.length)));
};
slider.oninput = show;
show();
