// The tutorial's steps as a jQuery page makes them: handlers, and a poll each second.

$(function () {
  const POLL_MS = 1000;
  let taskId = "";
  /** @type {{ costs: number[], distances: number[] }} */
  let series = { costs: [], distances: [] };

  /** @param {string} line */
  function trace(line) {
    const log = $("#trace").append(document.createTextNode(line + "\n"));
    log.scrollTop(log.prop("scrollHeight"));
  }

  /**
   * @param {string} text
   * @param {boolean} isRunning
   */
  function showState(text, isRunning) {
    $("#state").text(text);
    $("#optimize").prop("disabled", isRunning);
    $("#stop").prop("disabled", !isRunning || !taskId);
  }

  /** @param {Xhr} xhr */
  function reasonOf(xhr) {
    if (xhr.status === 403) return "the API key was refused (403).";
    if (xhr.status === 429) return "too many calls (429). Wait, then try again.";
    try {
      return JSON.parse(xhr.responseText || "").message || xhr.statusText;
    } catch {
      return xhr.statusText + " (" + xhr.status + ").";
    }
  }

  /** @param {string | null | undefined} reason */
  function fail(reason) {
    trace("failed: " + reason);
    showState("Failed: " + reason, false);
  }

  /** @param {Xhr} xhr */
  function onError(xhr) {
    fail(reasonOf(xhr));
  }

  function drawCharts() {
    drawChart(/** @type {HTMLCanvasElement} */ ($("#cost-chart")[0]), series.costs);
    drawChart(/** @type {HTMLCanvasElement} */ ($("#distance-chart")[0]), series.distances);
  }

  // Only an account outside the default region needs the second argument.
  function configure() {
    const [key, baseUrl] = [String($("#api-key").val()).trim(), String($("#cloud-url").val())];
    if (baseUrl) tsCloudApi.init(key, { baseUrl });
    else tsCloudApi.init(key);
  }

  function launch() {
    taskId = "";
    series = { costs: [], distances: [] };
    drawCharts();
    $("#stops, #export-state").empty();
    $("#result").prop("hidden", true);
    $("#result-summary").text("No result yet.");
    $("#export").prop("disabled", true);
    showState("Launching…", true);
    configure();
    tsCloudApi.optimize(legacyRequests[$("#request").val() === "long" ? "long" : "tutorial"], onLaunched, onError);
  }

  /** @param {import("tscloud-wasm").OptimizeResult} data */
  function onLaunched(data) {
    if (data.status !== "OK") return fail(data.message);
    taskId = String(data.taskId);
    trace("optimize: task " + taskId);
    showState("Launched.", true);
    poll();
  }

  function poll() {
    setTimeout(() => tsCloudApi.getStatus(taskId, onStatus, onError), POLL_MS);
  }

  /** @param {import("tscloud-wasm").Status} data */
  function onStatus(data) {
    if (data.status !== "OK" || data.optimizeStatus === "ERROR") return fail(data.message);
    let text = String(data.optimizeStatus);
    if (typeof data.currentCost === "number") {
      const km = Number(data.currentDriveDistance) / 1000;
      series.costs.push(data.currentCost);
      series.distances.push(km);
      drawCharts();
      text += ", cost " + data.currentCost + ", " + km.toFixed(1) + " km";
    }
    trace("getStatus: " + text);
    const hasEnded = data.optimizeStatus === "TERMINATED" || data.optimizeStatus === "ABORTED";
    showState(text, !hasEnded);
    if (hasEnded) tsCloudApi.getResult(taskId, onResult, onError);
    else poll();
  }

  // The answer only acknowledges the request. The polling goes on until the task has ended.
  function stop() {
    tsCloudApi.stop(
      taskId,
      (data) => trace("stop: " + (data.status === "OK" ? "acknowledged" : data.message)),
      (xhr) => trace("stop failed: " + reasonOf(xhr)),
    );
  }

  /** @param {import("tscloud-wasm").OptimResult} data */
  function onResult(data) {
    if (data.status !== "OK") return fail(data.message);
    const [stops, unplanned] = [data.plannedOrders || [], data.unplannedOrders || []];
    trace("getResult: " + stops.length + " stops");
    const summary = $("#result-summary").empty();
    summary.append($("<p>").text("Unplanned orders: " + unplanned.length));
    for (const warning of data.warnings || []) {
      summary.append($("<p>").text("Warning" + (warning.id ? " on " + warning.id : "") + ": " + warning.message));
    }
    for (const { resourceId, dayId, stopStartTime, stopId } of stops) {
      const cells = [resourceId, dayId, stopStartTime, stopId].map((text) => $("<td>").text(String(text)));
      $("<tr>").append(cells).appendTo("#stops");
    }
    $("#result").prop("hidden", false);
    $("#export").prop("disabled", false);
  }

  /** @param {string} outcome */
  function showExport(outcome) {
    trace("exportToOperationalPlanning: " + outcome);
    $("#export-state").text(outcome);
    $("#export").prop("disabled", false);
  }

  function exportPlan() {
    const date = String($("#start-date").val());
    const params = {
      taskId,
      resourceMapping: [{ id: "Robert", operationalId: String($("#login").val()) }],
      startDate: date ? new Date(date + "T12:00") : new Date(),
      force: $("#force").prop("checked"),
    };
    $("#export").prop("disabled", true);
    $("#export-state").text("Exporting…");
    configure();
    tsCloudApi.exportToOperationalPlanning(
      params,
      (data) => showExport(data.status === "OK" ? "Exported." : "Not exported: " + data.message),
      (xhr) => showExport("Not exported: " + reasonOf(xhr)),
    );
  }

  $("#optimize").on("click", launch);
  $("#stop").on("click", stop);
  $("#export").on("click", exportPlan);
});
