// A line chart with one point per poll. Any chart library would do in its place.

window.drawChart = function (canvas, values) {
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const [left, margin] = [110, 30];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  /** @param {number} index */
  const x = (index) => left + (canvas.width - left - margin) * (values.length > 1 ? index / (values.length - 1) : 0.5);
  /** @param {number} value */
  const y = (value) => margin + (canvas.height - 2 * margin) * (high > low ? (high - value) / (high - low) : 0.5);

  pen.clearRect(0, 0, canvas.width, canvas.height);
  if (values.length === 0) return;
  pen.strokeStyle = pen.fillStyle = $(canvas).css("color");
  pen.lineWidth = 4;
  pen.font = "24px " + $(canvas).css("font-family");
  pen.textBaseline = "middle";
  for (const label of new Set([low, high])) pen.fillText(String(Math.round(label * 10) / 10), 14, y(label), left - 28);
  pen.beginPath();
  for (const [index, value] of values.entries()) {
    pen.lineTo(x(index), y(value));
    pen.fillRect(x(index) - 5, y(value) - 5, 10, 10);
  }
  pen.stroke();
};
